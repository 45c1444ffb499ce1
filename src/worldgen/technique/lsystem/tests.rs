use super::*;
use crate::world::Dice;

fn grow(axiom: &str, rules: &[&str], depth: u32) -> Result<Vec<Module>, Runaway> {
    let system = System {
        axiom: Word::parse(axiom).unwrap(),
        rules: rules.iter().map(|rule| Rule::parse(rule).unwrap()).collect(),
    };
    system.expand(depth, &mut Dice(1).rng())
}

fn spelt(axiom: &str, rules: &[&str], depth: u32) -> String {
    let spell = |module: &Module| {
        let arguments: Vec<String> =
            module.arguments.iter().map(|value| ((value * 1000.0).round() / 1000.0).to_string()).collect();
        if arguments.is_empty() {
            module.symbol.into()
        } else {
            format!("{}({})", module.symbol, arguments.join(","))
        }
    };
    grow(axiom, rules, depth).unwrap().iter().map(spell).collect()
}

/// Where the leaves are, to a hundredth.
fn leaves(word: &str, tropism: [f64; 3]) -> Vec<[f64; 2]> {
    let drawing = Turtle { angle: 90.0, wobble: 0.0, tropism, bend: 0.5 }
        .draw(&grow(word, &[], 0).unwrap(), &mut Dice(1).rng());
    drawing.leaves.iter().map(|point| point.map(|part| (part * 100.0).round() / 100.0)).collect()
}

#[test]
fn the_reference_strings() {
    assert_eq!(spelt("A", &["A→AB", "B→A"], 4), "ABAABABA");
    let rule = ["F(x) : x > 2 → F(x*3) F(x+1.2) A(x^0.5)"];
    assert_eq!([spelt("F(3)", &rule, 1), spelt("F(1)", &rule, 1)], ["F(9)F(4.2)A(1.732)", "F(1)"]);
}

#[test]
fn arithmetic_binds_as_usual() {
    assert_eq!(
        spelt("X(2,3)", &["X(a,b) : a < b && b != 4 -> -(1+a*b-4/a)/(-a^2^b)Y((a-b)-1)"], 1),
        "-(5)/(-256)Y(-2)"
    );
}

#[test]
fn weights_give_the_odds() {
    let word = spelt(&"X".repeat(1000), &["X -> a @ 3", "X -> b"], 1);
    assert!((700..800).contains(&word.matches('a').count()) && !word.contains('X'));
}

#[test]
fn a_runaway_names_its_rule() {
    let runaway = grow("BA", &["B -> B", "A -> AAAA"], 30).unwrap_err();
    assert_eq!(
        (runaway.rule, runaway.reason.as_str()),
        (1, "runs away: it passes the limit of 1000000 modules in step 10; lower `depth`")
    );
    assert!(grow("F(0)", &["F(x) -> F(1/x)"], 1).unwrap_err().reason.contains("infinite"));
}

#[test]
fn a_mistake_says_what_and_where() {
    for (rule, mistake) in [
        ("A AB", "needs an arrow"),
        ("F(x) -> F(y)", "`y` is neither"),
        ("F(x) -> F(x", "expected `)` at the end"),
        ("F(x) x > 2 -> F", "expected the arrow at `x > 2`"),
        ("A -> [A", "never closed"),
        ("A -> A @ 0", "above 0"),
        (&format!("A -> F({}1)", "(".repeat(99)), "nested deeper"),
    ] {
        assert!(Rule::parse(rule).unwrap_err().contains(mistake), "{rule}");
    }
}

#[test]
fn the_turtle_turns_in_three_dimensions_and_returns_from_branches() {
    assert_eq!(
        leaves("F(2)[+FA][-fA][&F(5)A][/&F(3)A]A", [0.0; 3]),
        [[-1.0, 2.0], [1.0, 2.0], [0.0, 2.0], [-3.0, 2.0], [0.0, 2.0]]
    );
    assert_eq!(leaves("+/(33)$&(90)FA", [0.0; 3]), [[0.0, -1.0]], "after `$`, a pitch is straight down");
}

#[test]
fn tropism_bends_the_heading_by_its_formula() {
    // After the first move it turns half a radian, since the heading and the tropism are at right angles.
    assert_eq!(leaves("FFA", [1.0, 0.0, 0.0]), [[0.48, 1.88]]);
}

proptest::proptest! {
    #![proptest_config(crate::testing::seeded(2000))]

    #[test]
    fn no_text_is_a_panic(text in r"[AFx]?(\(x(,y)?\))?(:[xy0-9<>=&|()^*-]{0,6})?(->|→)[AFxyé0-9.,()\[\]@+*/^ -]{0,14}") {
        if let Ok(rule) = Rule::parse(&text) {
            let word = System { axiom: Word::parse("AF(1)F(1,2)").unwrap(), rules: vec![rule] }.expand(3, &mut Dice(1).rng());
            assert!(word.iter().flatten().flat_map(|module| &module.arguments).all(|value| value.is_finite()));
        }
    }
}
