//! The pictures of the three editors.

use crate::support::Home;
use crate::support::desktop::Desktop;
use crate::{PAUSE, picture};

pub fn take(desktop: &Desktop) {
    let home = Home::new();
    let window = desktop.open(&home, &[]);
    let save = |name: &str| {
        std::thread::sleep(PAUSE);
        window.save_picture(&picture(name));
    };
    window.start_a_room();
    for (swatch, from, to) in [(2, [3, 6], [6, 9]), (4, [2, 2], [7, 2]), (3, [3, 5], [3, 5])] {
        window.draw_in_the_room(swatch, from, to);
    }
    save("template-editor");
    window.keys("ctrl+z ctrl+z ctrl+z Escape");
    for (name, clicks) in
        [("plant-editor", [[355, 125], [900, 262]]), ("recipe-editor", [[465, 125], [600, 175]])]
    {
        clicks.into_iter().for_each(|place| window.click(place, 1));
        if name == "recipe-editor" {
            window.click([120, 136], 1);
        }
        save(name);
        window.keys("Escape");
    }
}
