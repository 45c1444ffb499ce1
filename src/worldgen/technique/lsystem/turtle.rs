//! Draws an L-system's word in three dimensions, and looks at it from the side.

use rand::{Rng, RngExt};

use super::Module;

/// Across, up, and towards the viewer.
type Vector = [f64; 3];

pub(crate) struct Turtle {
    /// In degrees, for a turn that gives none.
    pub angle: f64,
    /// Each turn strays by up to this many degrees.
    pub wobble: f64,
    /// After each move the heading bends towards it, by `bend` times the length of their cross product.
    pub tropism: Vector,
    pub bend: f64,
}

/// Points are across and up from the root.
#[derive(Debug, Default)]
pub(crate) struct Drawing {
    /// Each with its width.
    pub strokes: Vec<([[f64; 2]; 2], f64)>,
    pub leaves: Vec<[f64; 2]>,
}

#[derive(Clone, Copy)]
struct Pose {
    place: Vector,
    heading: Vector,
    left: Vector,
    up: Vector,
    width: f64,
}

impl Turtle {
    pub fn draw(&self, word: &[Module], rng: &mut impl Rng) -> Drawing {
        let mut pose = Pose {
            place: [0.0; 3],
            heading: [0.0, 1.0, 0.0],
            left: [-1.0, 0.0, 0.0],
            up: [0.0, 0.0, 1.0],
            width: 0.0,
        };
        let (mut drawing, mut branches) = (Drawing::default(), Vec::new());
        for module in word {
            let (given, from) = (module.arguments.first().copied(), [pose.place[0], pose.place[1]]);
            let mut angle =
                || (given.unwrap_or(self.angle) + self.wobble * rng.random_range(-1.0..=1.0)).to_radians();
            match module.symbol {
                'F' | 'f' => {
                    pose.place = sum(pose.place, scaled(pose.heading, given.unwrap_or(1.0)));
                    drawing.strokes.extend(
                        (module.symbol == 'F')
                            .then_some(([from, [pose.place[0], pose.place[1]]], pose.width)),
                    );
                    let torque = cross(pose.heading, self.tropism);
                    if let Some(axis) = unit(torque) {
                        pose.turn(axis, self.bend * length(torque));
                    }
                }
                '+' => pose.turn(pose.up, angle()),
                '-' => pose.turn(pose.up, -angle()),
                '&' => pose.turn(pose.left, angle()),
                '/' => pose.turn(pose.heading, angle()),
                '$' => {
                    pose.left = unit(cross([0.0, 1.0, 0.0], pose.heading)).unwrap_or(pose.left);
                    pose.up = cross(pose.heading, pose.left);
                }
                '!' => pose.width = given.unwrap_or(pose.width),
                '[' => branches.push(pose),
                ']' => pose = branches.pop().unwrap_or(pose),
                'A' => drawing.leaves.push(from),
                _ => {}
            }
        }
        drawing
    }
}

impl Pose {
    /// By Rodrigues' formula. `axis` has a length of 1.
    fn turn(&mut self, axis: Vector, radians: f64) {
        let (sine, cosine) = libm::sincos(radians);
        for vector in [&mut self.heading, &mut self.left, &mut self.up] {
            let around = sum(scaled(*vector, cosine), scaled(cross(axis, *vector), sine));
            let turned = sum(around, scaled(axis, dot(axis, *vector) * (1.0 - cosine)));
            *vector = unit(turned).unwrap_or(*vector);
        }
    }
}

fn sum(a: Vector, b: Vector) -> Vector {
    [0, 1, 2].map(|axis| a[axis] + b[axis])
}

fn scaled(vector: Vector, by: f64) -> Vector {
    vector.map(|part| part * by)
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: Vector, b: Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(next, last)| a[next] * b[last] - a[last] * b[next])
}

fn length(vector: Vector) -> f64 {
    dot(vector, vector).sqrt()
}

fn unit(vector: Vector) -> Option<Vector> {
    (length(vector) > 1e-9).then(|| scaled(vector, 1.0 / length(vector)))
}
