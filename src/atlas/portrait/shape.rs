//! The geometry that parts are made of, in pixels from the ground under the body, with `y` upward.

use std::ops::{Add, Mul, Sub};

use crate::world::{Rect, TilePos};

#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub x: f32,
    pub y: f32,
}

pub(super) const fn at(x: f32, y: f32) -> Point {
    Point { x, y }
}

/// One pixel's step, anticlockwise from straight ahead.
pub(super) fn heading(degrees: f32) -> Point {
    let (sine, cosine) = libm::sincosf(degrees.to_radians());
    at(cosine, sine)
}

impl Point {
    pub fn middle_of(pixel: TilePos) -> Self {
        at(pixel.x as f32 + 0.5, pixel.y as f32 + 0.5)
    }

    pub fn pixel(self) -> TilePos {
        TilePos::new(self.x.floor() as i32, self.y.floor() as i32)
    }

    /// Parts that move by whole pixels keep their outline from frame to frame.
    pub fn snapped(self) -> Self {
        Self::middle_of(self.pixel())
    }

    pub fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    pub fn unit(self) -> Self {
        self * (1.0 / self.length().max(0.001))
    }

    /// A quarter turn anticlockwise.
    pub fn turned(self) -> Self {
        at(-self.y, self.x)
    }

    pub fn towards(self, other: Self, share: f32) -> Self {
        self + (other - self) * share
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        at(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        at(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        at(self.x * factor, self.y * factor)
    }
}

/// A place and the radius of the flesh around it.
pub(super) type Joint = (Point, f32);

#[derive(Clone, Copy)]
pub(super) enum Shape {
    Limb(Joint, Joint),
    Sheet([Point; 3]),
}

/// Anything thinner breaks up into dots.
const THINNEST: f32 = 0.56;

impl Shape {
    pub fn ball(centre: Point, radius: f32) -> Self {
        Self::Limb((centre, radius), (centre, radius))
    }

    pub fn spike(root: Point, radius: f32, tip: Point) -> Self {
        Self::Limb((root, radius), (tip, 0.2))
    }

    pub fn chain(joints: &[Joint]) -> Vec<Self> {
        joints.windows(2).map(|pair| Self::Limb(pair[0], pair[1])).collect()
    }

    pub fn bounds(self) -> Rect {
        let around = |(centre, radius): Joint| {
            let reach = radius as i32 + 1;
            Rect::around(centre.pixel(), reach, reach)
        };
        match self {
            Self::Limb(from, to) => around(from).union(around(to)),
            Self::Sheet([a, b, c]) => around((a, 0.0)).union(around((b, 0.0))).union(around((c, 0.0))),
        }
    }

    /// How deep inside `point` lies, and which way the surface leans there.
    pub fn surface(self, point: Point) -> Option<(f32, Point)> {
        match self {
            Self::Limb((from, from_radius), (to, to_radius)) => {
                let span = to - from;
                let share = ((point - from).dot(span) / span.dot(span).max(0.001)).clamp(0.0, 1.0);
                let radius = (from_radius + (to_radius - from_radius) * share).max(THINNEST);
                let offset = point - from.towards(to, share);
                let depth = radius - offset.length();
                (depth >= 0.0).then(|| (depth, offset * (1.0 / radius)))
            }
            Self::Sheet([a, b, c]) => {
                let sides =
                    [(a, b), (b, c), (c, a)].map(|(from, to)| (to - from).turned().dot(point - from) > 0.0);
                (sides[0] == sides[1] && sides[1] == sides[2]).then_some((0.0, at(0.0, 0.0)))
            }
        }
    }
}

/// Joints along a line that sets out at `degrees` and bends by `bend(share of the way)` degrees a length.
pub(super) fn curve(
    root: Point,
    mut degrees: f32,
    length: f32,
    bend: impl Fn(f32) -> f32,
    radius: impl Fn(f32) -> f32,
) -> Vec<Joint> {
    const STEPS: u8 = 10;
    let mut joints = vec![(root, radius(0.0))];
    let mut end = root;
    for step in 1..=STEPS {
        let share = f32::from(step) / f32::from(STEPS);
        end = end + heading(degrees) * (length / f32::from(STEPS));
        degrees += bend(share) / f32::from(STEPS);
        joints.push((end, radius(share)));
    }
    joints
}
