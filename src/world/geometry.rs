//! Positions and areas, in tiles.

use std::ops::Range;

use serde::Serialize;

/// A tile's column and row, counted from the top left with `y` downward.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct TilePos {
    /// The column.
    pub x: i32,
    /// The row.
    pub y: i32,
}

impl TilePos {
    /// The tile in column `x` and row `y`.
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    /// The tile `dx` to the right and `dy` below.
    pub const fn offset(self, dx: i32, dy: i32) -> Self {
        Self::new(self.x + dx, self.y + dy)
    }

    pub(crate) const fn above(self) -> Self {
        self.offset(0, -1)
    }

    pub(crate) const fn below(self) -> Self {
        self.offset(0, 1)
    }

    /// In a king's moves.
    pub(crate) fn distance(self, other: Self) -> i32 {
        (self.x - other.x).abs().max((self.y - other.y).abs())
    }

    pub(crate) const fn side_neighbours(self) -> [Self; 4] {
        [self.offset(-1, 0), self.offset(1, 0), self.above(), self.below()]
    }
}

/// A rectangle of tiles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
pub struct Rect {
    /// Its first column.
    pub x: i32,
    /// Its first row.
    pub y: i32,
    /// How many columns it has.
    pub width: i32,
    /// How many rows it has.
    pub height: i32,
}

impl Rect {
    pub(crate) const fn new(x: i32, y: i32, width: i32, height: i32) -> Self {
        Self { x, y, width, height }
    }

    /// Empty if a range runs backward.
    pub(crate) fn spanning(columns: Range<i32>, rows: Range<i32>) -> Self {
        Self::new(
            columns.start,
            rows.start,
            (columns.end - columns.start).max(0),
            (rows.end - rows.start).max(0),
        )
    }

    pub(crate) const fn around(centre: TilePos, reach_x: i32, reach_y: i32) -> Self {
        Self::new(centre.x - reach_x, centre.y - reach_y, 2 * reach_x + 1, 2 * reach_y + 1)
    }

    /// With these two tiles at opposite corners.
    pub(crate) fn between(one: TilePos, other: TilePos) -> Self {
        Self::around(one, 0, 0).union(Self::around(other, 0, 0))
    }

    /// The first column past it.
    pub(crate) const fn right(self) -> i32 {
        self.x + self.width
    }

    /// The first row past it.
    pub(crate) const fn bottom(self) -> i32 {
        self.y + self.height
    }

    pub(crate) const fn columns(self) -> Range<i32> {
        self.x..self.right()
    }

    pub(crate) const fn rows(self) -> Range<i32> {
        self.y..self.bottom()
    }

    pub(crate) const fn centre(self) -> TilePos {
        TilePos::new(self.x + self.width / 2, self.y + self.height / 2)
    }

    pub(crate) const fn area(self) -> i64 {
        self.width as i64 * self.height as i64
    }

    pub(crate) const fn contains(self, pos: TilePos) -> bool {
        pos.x >= self.x && pos.x < self.right() && pos.y >= self.y && pos.y < self.bottom()
    }

    pub(crate) fn encloses(self, other: Self) -> bool {
        self.intersection(other) == other
    }

    pub(crate) const fn overlaps(self, other: Self) -> bool {
        self.x < other.right() && other.x < self.right() && self.y < other.bottom() && other.y < self.bottom()
    }

    pub(crate) fn intersection(self, other: Self) -> Self {
        Self::spanning(
            self.x.max(other.x)..self.right().min(other.right()),
            self.y.max(other.y)..self.bottom().min(other.bottom()),
        )
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self::spanning(
            self.x.min(other.x)..self.right().max(other.right()),
            self.y.min(other.y)..self.bottom().max(other.bottom()),
        )
    }

    pub(crate) fn grown(self, margin: i32) -> Self {
        Self::spanning(self.x - margin..self.right() + margin, self.y - margin..self.bottom() + margin)
    }

    /// The cells that it touches in a grid of squares `side` tiles wide.
    pub(crate) fn in_cells_of(self, side: i32) -> Self {
        let cells = |tiles: Range<i32>| tiles.start.div_euclid(side)..(tiles.end + side - 1).div_euclid(side);
        if self.area() == 0 {
            Self::default()
        } else {
            Self::spanning(cells(self.columns()), cells(self.rows()))
        }
    }

    /// The tile in it that is nearest to `pos`. It must not be empty.
    pub(crate) fn nearest(self, pos: TilePos) -> TilePos {
        TilePos::new(pos.x.clamp(self.x, self.right() - 1), pos.y.clamp(self.y, self.bottom() - 1))
    }

    /// Row by row, from the top left.
    #[inline]
    pub(crate) fn positions(self) -> impl Iterator<Item = TilePos> {
        // A `for` loop over a `flat_map` would be slower.
        let mut next = TilePos::new(self.x, self.y);
        (0..if self.width > 0 { self.area() } else { 0 }).map(move |_| {
            let following =
                if next.x + 1 < self.right() { next.offset(1, 0) } else { TilePos::new(self.x, next.y + 1) };
            std::mem::replace(&mut next, following)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rectangles_that_only_touch_do_not_overlap() {
        let (a, b) = (Rect::new(0, 0, 4, 4), Rect::new(4, 0, 4, 4));
        assert!(!a.overlaps(b));
        assert_eq!(a.intersection(b).area(), 0);
        assert!(a.grown(1).overlaps(b));
    }

    #[test]
    fn cells_cover_negative_coordinates() {
        assert_eq!(Rect::new(-1, 15, 2, 2).in_cells_of(16), Rect::new(-1, 0, 2, 2));
    }
}
