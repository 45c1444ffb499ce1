//! Pictures, reports, searches of seeds, and the files of other programs.

pub(crate) mod bestiary;
mod csv;
mod history;
mod labels;
mod lettering;
mod minimap;
mod order;
mod overlay;
mod picture;
pub(crate) mod portrait;
mod query;
mod report;
mod seed_range;
mod sheet;
mod sweep;
mod tmx;

pub use bestiary::Species;
pub(crate) use csv::write_csv;
pub(crate) use history::{grow_noting_moments, grow_until};
pub(crate) use labels::{Label, Topic, place_labels, sentence, spoken};
pub(crate) use lettering::Pen;
pub use minimap::minimap;
pub(crate) use minimap::{MapColours, thumbnail};
pub(crate) use order::Order;
pub(crate) use overlay::{Class, Lens, Overlay};
pub use picture::Picture;
pub(crate) use query::{Family, Figure, Query, Vocabulary};
pub use report::{Challenge, Place, Report};
pub(crate) use seed_range::SeedRange;
pub(crate) use sheet::Sheet;
pub(crate) use sweep::Sweep;
pub(crate) use tmx::{TileSet, read_tmx, write_tmx};
