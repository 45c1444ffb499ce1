//! The seeds that the user has starred, and the file that keeps them.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::bookmark::Bookmark;
use super::kept_file::KeptFile;
use crate::atlas::Order;
use crate::content::{Content, ContentError};

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct FavouriteList {
    favourite: Vec<Bookmark>,
}

pub(super) struct Favourites {
    file: KeptFile<FavouriteList>,
    list: FavouriteList,
}

impl Favourites {
    /// With none, until it is reloaded.
    pub fn in_home(home: &Path) -> Self {
        Self { file: KeptFile::at(home.join("favourites.toml")), list: FavouriteList::default() }
    }

    pub fn reload(&mut self) -> Result<(), ContentError> {
        self.file.read().map(|list| self.list = list)
    }

    pub fn has(&self, order: &Order) -> bool {
        self.list.favourite.iter().any(|favourite| favourite.is(order))
    }

    /// Whatever another window has starred meanwhile stays. If the file cannot be written, nothing changes.
    pub fn toggle(&mut self, order: &Order) -> Result<(), String> {
        let mut list = self.file.read().map_err(|mistake| mistake.to_string())?;
        list.favourite.retain(|favourite| !favourite.is(order));
        list.favourite.extend((!self.has(order)).then(|| Bookmark::of(order)));
        self.file.write(&list).map(|()| self.list = list)
    }

    /// The latest first. One whose generator is gone or broken gives the reason.
    pub fn orders(&self, content: &Content) -> Vec<Result<Order, String>> {
        let mut orders: Vec<Result<Order, String>> = Vec::new();
        for favourite in self.list.favourite.iter().rev() {
            let loaded = orders
                .iter()
                .flatten()
                .map(|order| &order.sweep.generator)
                .find(|generator| favourite.is_made_by(generator));
            let generator = loaded.cloned().map_or_else(|| favourite.load_generator(content), Ok);
            let order = generator.map(|generator| favourite.order_from(generator));
            orders.push(
                order.map_err(|cause| format!("The favourite {} is not shown: {cause}", favourite.seed)),
            );
        }
        orders
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::atlas::Sweep;
    use crate::world::Seed;
    use crate::worldgen::Generator;

    fn order(seed: &str) -> Order {
        let generator =
            Generator::load_with(&Content::built_in(), "cellular", &["terrain.fill=0.6"]).unwrap();
        Sweep { size: generator.min_size(), generator }.order(Seed::from_text(seed))
    }

    #[test]
    fn two_windows_keep_each_others_stars() {
        let home = tempfile::tempdir().unwrap();
        let [mut one, mut other] = [(); 2].map(|()| Favourites::in_home(home.path()));
        for seed in ["-7", "8"] {
            one.toggle(&order(seed)).unwrap();
        }
        other.toggle(&order("a \"b\"")).unwrap();
        one.toggle(&order("8")).unwrap();
        other.reload().unwrap();
        assert!(other.orders(&Content::built_in()) == [Ok(order("a \"b\"")), Ok(order("-7"))]);
    }

    #[test]
    fn a_broken_file_is_left_alone_and_a_lost_generator_keeps_its_seeds() {
        let home = tempfile::tempdir().unwrap();
        let (mut favourites, path) = (Favourites::in_home(home.path()), home.path().join("favourites.toml"));
        let text = "[[favourite]]\ngenerator = 'gone'\nseed = 1\nsize = 'tiny'";
        std::fs::write(&path, text.replace("tiny", "wee")).unwrap();
        assert!(favourites.toggle(&order("1")).unwrap_err().contains("line 4"));
        assert!(!favourites.has(&order("1")) && std::fs::read_to_string(&path).unwrap().contains("wee"));

        std::fs::write(&path, text).unwrap();
        favourites.toggle(&order("1")).unwrap();
        assert!(
            matches!(&favourites.orders(&Content::built_in())[..], [Ok(_), Err(why)] if why.contains("`gone`"))
        );
    }
}
