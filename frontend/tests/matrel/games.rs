//! Programs that name their players. Each message of theirs is under `mistakes/`.

use frontend::Language;
use frontend::limits::MAX_MOVE_PARAMETERS;
use frontend::matrel::checked::{Game, Program};

use crate::{assert_accepted, assert_refused, errors, reported, source};

const PLAYERS: &str = "players \"X\", \"O\"\n";

fn program(rules: &str) -> Program {
    let (program, diagnostics) = frontend::matrel::analyse(&source(&format!("{PLAYERS}{rules}")));
    program.unwrap_or_else(|| panic!("{rules}\n{diagnostics:#?}"))
}

fn game(rules: &str) -> Game {
    program(rules).game.unwrap()
}

fn changing(rules: &str) -> Vec<String> {
    let program = program(rules);
    program.game.unwrap().changing.iter().map(|&global| program.globals[global].name.clone()).collect()
}

fn tree(rules: &str) -> String {
    let dump = frontend::dump_syntax(Language::Matrel, &source(&format!("{PLAYERS}{rules}"))).unwrap();
    dump.lines().skip(1).collect::<Vec<_>>().join("|")
}

#[test]
fn braces_after_a_name_are_parameters_or_the_body() {
    assert_eq!(tree("move a {}"), "move a");
    assert_eq!(tree("move a {} {draw}"), "move a|  evaluate (draw)");
    assert_eq!(tree("move a {} if true {}"), "move a|  guard true");
    assert_eq!(tree("move a {int n = 1}"), "move a|  declare int n 1");
    assert_eq!(tree("move a {int n n++}"), "move a|  declare int n|  ++ n");
    assert_eq!(tree("move a {} move b {}"), "move a|move b");
    assert_eq!(
        tree("otherwise move a {int i in 1..2, cell c in [{i,i}],} if c == {1,1} {reject \"a\" + i}"),
        "otherwise move a|  parameter int i in (.. 1 2)|  parameter cell c in (list (cell i i))|  guard (== c (cell 1 1))|  reject (+ \"a\" i)",
    );
}

#[test]
fn a_move_may_have_any_name_and_hides_nothing() {
    let names =
        ["draw", "count", "move", "show", "import", "continue", "empty", "cell", "int", "f", "total", "players"];
    let moves = names.map(|name| format!("move {name} {{}} {{ total += count [f] 1 draw }}\n"));
    let game = game(&format!("int total int f {{}} {{ return 1 }}\n{}", moves.concat()));
    assert_eq!(Vec::from_iter(game.moves.iter().map(|kind| &*kind.name)), names);
}

#[test]
fn a_name_hides_a_word_only_in_its_own_move_or_function() {
    for rules in [
        "int move move a {cell move in [{1,1}]} { move:row = 2 } move b { move = 2 move++ }",
        "for move in 1..2 printOut move move a { draw }",
        "move a {int draw in 1..2, int in in 1..draw} { printOut draw + in } move b { if 1 in [1] draw }",
        "move a { int turn = {1,1}:row printOut turn + 1 } move b { win turn }",
        "move a {int min in [{1,1}:row]} if min > {1} { printOut min } printOut min 1 2",
        "show { int seat = 1 printOut seat } otherwise { string opponent printOut opponent } move a { lose opponent }",
        "f {int players, int win} { printOut players + win } move a { win players[1] }",
        "record R {int turn, int draw} R r move a { r:turn = seat r:draw++ draw }",
        "empty draw {int n} { } empty show {} { } move a { draw 1 show }",
        "move a { printOut max seat (1 + 2) win(turn()) draw() }",
    ] {
        assert_accepted(&format!("{PLAYERS}{rules}"));
    }
}

#[test]
fn the_words_mean_nothing_without_players() {
    for text in [
        "string players printOut join [players] \"x\"",
        "players {string a} { } players \"X\"",
        "for players in [\"a\"] { printOut join [players] \"x\" } win {} { } win",
        "f {int turn} { } printOut \"<turn> and the players\"",
    ] {
        let (program, diagnostics) = frontend::matrel::analyse(&source(text));
        assert!(program.is_some_and(|program| program.game.is_none()), "{text}\n{diagnostics:#?}");
    }
    assert_refused("printOut turn", "1:10 unknown name `turn`");
}

#[test]
fn a_games_values_work_in_a_string_unless_they_are_hidden() {
    let text = |rules| format!("{:?}", game(rules).moves[0].body.statements);
    let all = text("move a { printOut \"<turn><opponent><seat><players><draw>\" }");
    assert!(["Turn", "Opponent", "Seat", "Constant(0)", "\"<draw>\""].iter().all(|part| all.contains(part)), "{all}");
    assert!(!text("move a { int turn printOut \"<turn>\" }").contains("Turn"));
}

#[test]
fn main_is_not_called_and_score_is_known_by_its_form() {
    assert!(program("main {} { exit 1 } move a {}").top_level.statements.is_empty());
    assert_eq!(game("f {} { } int score {string who} { return 1 }").score, Some(1));
    assert_eq!(game("int score {cell at} { return random 1 2 }").score, None);
}

#[test]
fn the_board_is_the_first_global_matrix() {
    assert_eq!(game("int n; { matrix local } int matrix heights matrix later").board, Some(1));
    assert_eq!(game("int n").board, None);
    assert_accepted(&format!("{PLAYERS}cells f {{}} {{ return shift({{1,1}}, {{0,1}}) }} matrix board = 2"));
    assert_refused(&format!("{PLAYERS}printOut around({{1,1}}, adjacent)"), "2:17 `around` needs a set");
}

#[test]
fn every_way_to_change_a_global_counts() {
    let globals = "int kept int n int[] xs matrix m matrix other cell c record R {int[] ys} R r\n";
    for (rules, expected) in [
        ("move a { n += kept }", &["n"][..]),
        ("move a { printOut pop xs + {c:row = 1} }", &["xs", "c"]),
        ("move a { sort r:ys } otherwise { m[][] = 1 }", &["m", "r"]),
        ("move a { g } g {} { f } f {} { n++ c = 1,1 if false g }", &["n", "c"]),
        ("move a { g other m } g {matrix p, matrix q} { f q } f {matrix p} { p = 3 }", &["m"]),
        ("move a { g m other } g {matrix p, matrix q} { p[1][1] = 1 if false g q p }", &["m", "other"]),
        ("move a { matrix copy = m f copy f made } f {matrix p} { p = 3 } matrix made {} { return m }", &[]),
        ("n = 1 move a { f r xs } f {R s, int[] ys} { append s:ys 1 ys = [] } unused {} { kept++ }", &[]),
    ] {
        assert_eq!(changing(&format!("{globals}{rules}")), expected, "{rules}");
    }
}

#[test]
fn only_moves_and_otherwise_give_a_game_chance() {
    assert!(!game("int n = random 1 2 move a { n++ } f {} { n = random 1 2 }").has_chance);
    for rules in ["move a { f } f {} { pick [1] }", "otherwise { random 1 2 }", "int[] xs move a { shuffle xs }"] {
        assert!(game(rules).has_chance, "{rules}");
    }
}

#[test]
fn each_part_may_do_just_what_its_row_says() {
    let parts = [
        "printOut deed",
        "move a {int i in 1..deed} { }",
        "move a if deed > 0 { }",
        "move a { printOut deed }",
        "move a { if deed > 0 reject \"no\" }",
        "otherwise { printOut deed }",
        "show { printOut deed }",
        "int score {string player} { return deed }",
    ];
    // For each of those parts, `+` if it may.
    for (deeds, allowed) in [
        (&["int own own++", "matrix own = m own[][] = 1", "assert turn != opponent"][..], "++++++++"),
        (&["n++", "fill m", "win turn", "lose turn", "draw", "nextTurn turn"], "+--+++--"),
        (&["random 1 2", "pick [1]", "int[] own shuffle own"], "+--+-+--"),
        (&["printOut 1", "print 1", "printInline 1", "printMatrix m", "clearScreen"], "+--++++-"),
        (&["string[] s = arguments", "string[] s = readLines \"a\"", "boolean b = fileExists \"a\""], "+-------"),
        (&["int own getInput own", "getLine", "moreInput", "getKey", "pressedKey"], "--------"),
        (&["int own = clock", "sleep 1", "writeLines(\"a\", [])", "if false exit 0"], "--------"),
    ] {
        for deed in deeds {
            let functions = format!("int n matrix m fill {{matrix p}} {{ p = 2 }} int deed {{}} {{ {deed} return 1 }}");
            let sign = |part: &&str| match &errors(&format!("{PLAYERS}{functions}\n{part}"))[..] {
                [] => '+',
                [only] if only.starts_with("3:") && only.contains(" cannot ") => '-',
                other => panic!("{deed} in {part}: {other:?}"),
            };
            assert_eq!(String::from_iter(parts.iter().map(sign)), allowed, "{deed}");
        }
    }
}

#[test]
fn a_body_changes_its_own_copy_of_a_parameter() {
    let game = game("move a {int n in 1..2, cell c in [{1,1}], string s in 1..2} { n-- c:row += 1 printOut s }");
    assert_eq!(game.moves[0].body.statements.len(), 2 + 3);
    assert_refused(&format!("{PLAYERS}move a {{int n in 1..2}} if {{n = 1}} > 0 {{ }}"), "2:28 the move's parameter");
}

#[test]
fn a_sound_game_gets_no_warning() {
    for rules in [
        "matrix board = 3 move a {int unread in 1..2, string converted in 1..2} { }",
        "matrix m = 3 int most = 2 int least move a {int i in 1..most} if i > least { m[1][i] = turn } show { printOut any m \"O\" }",
        "matrix m = 3 move a {int i in 0..2} if i > 0 { m[1][i] = opponent } int score {string player} { return count m \"X\" }",
    ] {
        assert_eq!(reported(&format!("{PLAYERS}{rules}"), |_| true), [""; 0], "{rules}");
    }
}

#[test]
fn a_move_has_only_so_many_parameters() {
    let with = |count: usize| {
        let parameters = Vec::from_iter((0..count).map(|index| format!("\nint p{index} in 1..1")));
        format!("{PLAYERS}move a {{{}}} {{ }}", parameters.join(","))
    };
    assert_accepted(&with(MAX_MOVE_PARAMETERS));
    assert_refused(&with(MAX_MOVE_PARAMETERS + 5), "103:5 this move has too many parameters");
}
