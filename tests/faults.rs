//! Whatever goes wrong around a save, the last good one opens, and the message says what to do.
#![cfg(unix)]

mod support;

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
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
    assert!(
        output.status.code() == Some(1) && said.contains("pit.world") && said.contains("make room"),
        "{said}"
    );
    assert_eq!(home.load("pit.world").ticks(), 0);
    home.succeed("simulate Pit --seconds 1 --save");
}

#[test]
fn a_world_in_a_read_only_folder_opens_and_its_save_says_why_it_failed() {
    const NOBODY: u32 = 65534;
    let home = Home::new();
    home.succeed("new Pit --generator cellular --seed 1");
    // No folder is shut to root. Another user needs a copy of the program that it may reach.
    let program = home.path("loamfall");
    assert!(
        Command::new("cp").arg(home.command(&[]).get_program()).arg(&program).status().unwrap().success()
    );
    let set_mode =
        |folder: &str, mode| fs::set_permissions(home.path(folder), Permissions::from_mode(mode)).unwrap();
    let run = |line: &str| {
        let mut command = Command::new(&program);
        if program.metadata().unwrap().uid() == 0 {
            command.uid(NOBODY);
        }
        command.args(line.split(' ')).env("LOAMFALL_HOME", ".").current_dir(home.path("")).output().unwrap()
    };
    set_mode("", 0o755);
    set_mode("worlds", 0o555);
    let outcomes =
        ["simulate Pit --seconds 1", "simulate Pit --seconds 1 --save", "new Bog -g perlin"].map(run);
    set_mode("worlds", 0o755);
    assert_eq!(outcomes.each_ref().map(|outcome| outcome.status.code()), [Some(0), Some(1), Some(1)]);
    for said in outcomes[1..].iter().map(|outcome| String::from_utf8_lossy(&outcome.stderr)) {
        assert!(said.contains("cannot save") && said.contains("check the permissions"), "{said}");
    }
    assert_eq!((home.load("pit.world").ticks(), home.path("worlds").read_dir().unwrap().count()), (0, 1));
}

#[test]
fn a_world_that_another_process_holds_can_be_read_but_not_saved() {
    let home = Home::new();
    home.succeed("new Pit --generator cellular --seed 1");
    let lock = fs::File::create(home.path("worlds/pit.world.lock")).unwrap();
    lock.lock().unwrap();
    home.refuse("simulate Pit --seconds 1 --save", 1, "open in another Loamfall; close it there first");
    home.succeed("info Pit");
    lock.unlock().unwrap();
    home.succeed("simulate Pit --seconds 1 --save");
}

#[test]
fn a_world_from_a_newer_version_asks_for_an_update_and_is_left_alone() {
    let home = Home::new();
    home.succeed("new Pit --generator cellular --seed 1");
    home.succeed("simulate Pit --seconds 1 --save");
    let mut bytes = fs::read(home.path("worlds/pit.world")).unwrap();
    bytes[8] = 200;
    home.write("worlds/pit.world", &bytes);
    let said = home.run("simulate Pit --seconds 1 --save").err;
    assert!(
        said.contains("version 200") && said.contains("update the game") && !said.contains("backup"),
        "{said}"
    );
    home.refuse("new Pit --generator perlin", 1, "already a world");
    assert!(fs::read(home.path("worlds/pit.world")).unwrap() == bytes);
}
