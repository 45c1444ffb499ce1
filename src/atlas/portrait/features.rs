//! Faces and eyes in three sizes, with two sets of faces for each diet.
//! They are too small for geometry, so they are set pixel by pixel.
//!
//! Digits are shades of the coat, `m` and `n` the muzzle, `j` and `i` the lower jaw, `-` lips, `k` ink,
//! `w` white, `v` a lower tooth, and `a` and `b` the accent. `E` is the eye's top right corner, and a
//! longer snout repeats the column after it.

pub(super) const GRAZERS: [&str; 6] = [
    ".4443...
     4333E3mm
     333333mn
     2333mm--
     222jj-ww
     .12iii-.",
    "..44443.....
     .4433333....
     433333E33mm.
     33333333mmkm
     33333333mmmm
     2333333-mmmn
     2222222j----
     .2222jjjiww.
     ..11iiii.ww.",
    "...444443......
     ..44433333.....
     .4433333333....
     43333333E33mmm.
     3333333333mmkmm
     3333333333mmmmm
     2333333333mmmmm
     2233333-3nmmmmn
     22222222j------
     .222222jjjiwww.
     ..1122jjji-www.
     ....11iiii.....",
    ".4443..
     4333E3.
     333333b
     233mm--
     22jj-ww
     .1iii-.",
    "..44443....
     .4433333...
     433333E33..
     333333333b.
     33333333mmb
     233333-mmmm
     2223mmj----
     .22njjjiww.
     ..1iiii.ww.",
    "...444443.....
     ..44433333....
     .4433333333...
     43333333E333..
     333333333333bb
     3333333333mmmb
     233333333mmmmm
     223333m-mmmmmm
     2222mmmm------
     .222njjjjiwww.
     ..11njjjj-www.
     ....iiiii.....",
];

pub(super) const FORAGERS: [&str; 6] = [
    ".4443...
     4333E3..
     3333333k
     233mmmmm
     22n--w-.
     .1jjjj..",
    "..44443.....
     .4433333....
     433333E3....
     3333333344kk
     3333333mmmmk
     2333mmmmmmm.
     22mmm---w--.
     .2nnjjj-w-..
     ..1iiiii....",
    "...444443.......
     ..44433333......
     .443333333......
     43333333E33.....
     33333333334443kk
     33333333333mmmkk
     233333333mmmmmm.
     2233m-mmmmmmmmn.
     222mmm----ww--..
     .22nnnjjj-w-jj..
     ..1nnjjjjjjj....
     ....iiiii.......",
    ".4443...
     4333E3..
     333333mm
     23333wmk
     222--w-.
     .12jjj..",
    "..44443.....
     .4433333....
     433333E33.mm
     333333333nmk
     333333333nmm
     23333333-w-n
     22222----w-.
     .2222jjjjj..
     ..11iiii....",
    "...444443.......
     ..44433333......
     .4433333333.....
     43333333E333..mm
     3333333333333nmk
     3333333333333nmm
     2333333333-w-nmk
     223333-222-ww-nn
     2222222----ww-..
     .222222jjjjjjj..
     ..1122jjjjjj....
     ....11iiii......",
];

pub(super) const HUNTERS: [&str; 6] = [
    ".4443.....
     4333E3443k
     3333333333
     222--w-w-w
     122j-w---w
     .11iiiii..",
    "..4444........
     .4433344...44.
     433333E33443k3
     33333333333333
     23333333222222
     222---w-w-ww-w
     2222j-w-v-w--w
     .122jjjjjjjj..
     ..11iiiii.....",
    "...44444..........
     ..44333344........
     .4433333334....44.
     43333333E3344443k3
     333333333333333333
     333333333333333332
     2333-3332222222222
     22222--ww-w-ww-ww-
     22222j-w--v-w-v-w.
     .1222jjjjjjjjjjjj.
     ..112jjjjjjjjjii..
     ....11iiiii.......",
    ".4443.....
     4333E3....
     333333344k
     23m--w--w-
     2nnj-w--w.
     .1iiiii...",
    "..4444........
     .4433344......
     433333E34.....
     333333333444kk
     2333333mmmmmmk
     23mm---ww--ww.
     22nnj--w-v-w..
     .1nnjjjjjjj...
     ..1iiiii......",
    "...44444..........
     ..44333344........
     .4433333334.......
     43333333E334......
     3333333333334444kk
     333333333333333kkk
     2333-33mmmmmmmmmm.
     223mm---ww-w--ww-.
     22mmmj--ww--v-ww..
     .2nnnjjj-wjjj-w...
     ..1nnjjjjjjjj.....
     ....iiiii.........",
];

pub(super) const MILD_EYES: [&str; 3] = [
    "wk
     kk",
    "wk
     kk
     kk",
    ".kk
     kwk
     kkk
     .kk",
];

pub(super) const KEEN_EYES: [&str; 3] = ["wk kk", ".kk wwk wkk", ".kkk wwwk wwkk .wkk"];
pub(super) const FIERCE_EYES: [&str; 3] = ["kk. wkk", "kk.. .wkk .wwk", "kk... .kkk. .wwkk .awk."];
pub(super) const NIGHT_EYES: [&str; 3] =
    ["awk akk", ".kkk. kawkk kakkk .aaa.", ".kkk. kaawk kakkk kakkk .aaa."];
pub(super) const FIERCE_NIGHT_EYES: [&str; 3] =
    ["kk. aka", "kk... kakkk kawka .aka.", "kk... kakk. kawkk kaaka .aak."];
pub(super) const SHUT_EYES: [&str; 3] = ["... kkk", "... ... kkk", ".... k..k .kk."];
pub(super) const DEAD_EYE: &str = "k.k .k. k.k";
