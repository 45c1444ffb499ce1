//! Pictures, reports and exports of a world.

mod csv;
mod minimap;
mod picture;
mod report;

pub(crate) use csv::write_csv;
pub use minimap::minimap;
pub(crate) use minimap::{MapColours, thumbnail};
pub use picture::Picture;
pub use report::{Place, Report};
