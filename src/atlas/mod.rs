//! Pictures, reports and exports of a world.

mod csv;
mod labels;
mod lettering;
mod minimap;
mod picture;
mod report;
mod sheet;
mod sweep;

pub(crate) use csv::write_csv;
pub(crate) use labels::{Label, Topic, place_labels, sentence, spoken};
pub(crate) use lettering::Pen;
pub use minimap::minimap;
pub(crate) use minimap::{MapColours, thumbnail};
pub use picture::Picture;
pub use report::{Place, Report};
pub(crate) use sheet::Sheet;
pub(crate) use sweep::{SeedRange, Sweep};
