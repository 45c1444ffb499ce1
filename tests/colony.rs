//! Ants through the command line.

mod support;

use support::Home;

#[test]
fn an_ant_farm_is_won_by_its_ants_and_a_save_on_the_way_changes_nothing() {
    let (home, farm) = (Home::new(), "--generator colony --seed 4 --set cobs=2 --set kernels=10");
    home.succeed(&format!("new Farm {farm}"));
    let start = home.json("simulate Farm --seconds 0");
    assert_eq!(
        [&start["won"], &start["colonies"][0]["wild"], &start["colonies"][0]["queen"]],
        [false, false, true]
    );

    home.succeed("simulate Farm --seconds 300 --save");
    let (resumed, whole) =
        (home.json("simulate Farm --seconds 600"), home.json(&format!("simulate {farm} --seconds 900")));
    assert_eq!([&resumed["state_hash"], &resumed["colonies"]], [&whole["state_hash"], &whole["colonies"]]);
    let colony = &whole["colonies"][0];
    assert!(
        whole["won"] == true
            && colony["workers"].as_u64() > Some(10)
            && colony["tiles_dug"].as_u64() > Some(100)
    );
    assert!(colony["chambers"].as_u64() >= Some(3) && colony["eggs"].is_u64() && colony["food"].is_u64());
}

#[test]
fn each_wild_nest_of_a_report_has_its_colony() {
    let home = Home::new();
    let report = home.json("info --seed 5");
    let nests = report["features"].as_array().unwrap().iter().filter(|place| place["kind"] == "ant_nest");
    let outcome = home.json("simulate --seed 5 --seconds 0");
    let colonies = outcome["colonies"].as_array().unwrap();
    assert!(colonies.len() >= 3 && colonies.len() == nests.count());
    assert!(colonies.iter().all(|colony| colony["wild"] == true && colony["chambers"] == 3));
}
