//! A save that is cut short, by whatever, leaves the last good one.
#![cfg(unix)]

mod support;

use std::process::{Command, Stdio};
use std::time::Instant;

use support::Home;

#[test]
fn a_world_opens_after_each_of_200_kills_spread_over_a_save() {
    let home = Home::new();
    home.succeed("new Pit --generator cellular --seed 1 --size 200x200 --mode explore");
    let (line, began) = ("simulate Pit --seconds 0.05 --save", Instant::now());
    home.succeed(line);
    let (whole_run, mut ticks, mut cut_short) = (began.elapsed(), 3, 0);
    for kill in 0..200 {
        let mut saving =
            home.command(&Vec::from_iter(line.split(' '))).stdout(Stdio::null()).spawn().unwrap();
        std::thread::sleep(whole_run * kill / 170);
        saving.kill().unwrap();
        saving.wait().unwrap();
        let now = home.load("pit.world").ticks();
        assert!([ticks, ticks + 3].contains(&now), "kill {kill}: {ticks} ticks became {now}");
        cut_short += u32::from(std::mem::replace(&mut ticks, now) == now);
    }
    assert!(cut_short > 0);
    home.succeed(line);
}

#[test]
fn a_save_that_finds_no_room_says_so_and_leaves_the_last_one() {
    let home = Home::new();
    home.succeed("new Pit --generator cellular --seed 1");
    let mut capped = Command::new("sh");
    // A limit on the size of files fails a write part of the way through, as a full disk does.
    capped.args(["-c", "trap '' XFSZ; ulimit -f 4 && exec \"$0\" simulate Pit --seconds 1 --save --home ."]);
    let output = capped.arg(home.command(&[]).get_program()).current_dir(home.path("")).output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(1) && said.contains("pit.world"), "{said}");
    assert_eq!(home.load("pit.world").ticks(), 0);
    home.succeed("simulate Pit --seconds 1 --save");
}
