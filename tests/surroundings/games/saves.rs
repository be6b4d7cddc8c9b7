//! Saved games.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use super::{NIM, output, play, refusal};
use crate::folder::Folder;
use crate::{BOTH_WAYS, MATRELC, built, shell};

/// It must load for ever, so it never changes.
const VERSION_1: &str = include_str!("version-1.txt");

fn text_of(folder: &Folder, name: &str) -> String {
    String::from_utf8(folder.read(name)).unwrap()
}

#[test]
fn version_1_loads_silently_and_is_saved_as_it_was() {
    let folder = built(NIM);
    fs::write(folder.path("old"), VERSION_1).unwrap();
    assert_eq!(output(&folder, "--load old 20", "undo\nundo\nundo\nredo\nquit"), "5\n6\n9\n6\n");
    assert_eq!(output(&folder, "--load old --solve", ""), "Ann wins\nbest: take 1\n");
    for way in BOTH_WAYS {
        assert_eq!(shell(&folder, &format!("rm -f new; echo quit | {way} --load old --save new")).0, 0);
        assert_eq!(text_of(&folder, "new"), VERSION_1, "{way}");
    }
}

#[test]
fn a_save_holds_the_moves_up_to_the_position() {
    let folder = built(NIM);
    for way in BOTH_WAYS {
        let script = format!(r"printf '1\n2\n3\nundo\nsave  my game \nundo\n' | MATREL_SEED=7 {way} --save kept");
        assert_eq!(shell(&folder, &script).0, 3);
        assert_eq!(text_of(&folder, "my game"), "matrel game 1\nseed 7\ntake 1\ntake 2\n", "{way}");
        assert_eq!(text_of(&folder, "kept"), "matrel game 1\nseed 7\ntake 1\n", "{way}");
        ["my game", "kept"].into_iter().for_each(|name| fs::remove_file(folder.path(name)).unwrap());
    }
}

#[test]
fn any_argument_and_any_move_come_back() {
    let folder = built(
        r#"players "Solo"
        string made = join(arguments, "|")
        move seed {int value in 1..2} { made += "(<value>)" }
        move say {string left in ["a b", "a", "", "\n"], string right in ["c", "b c", " "]} { made += "(<left>|<right>)" }
        show { printOut made + die }
        int die = random 1 1000000"#,
    );
    let moves = "seed 2\nsay a b c\n\"a\" \"b c\"\n\"\\n\" c\n\"\" \" \"\nquit\n";
    let played = output(&folder, r#"--save kept '"a"' '' ' b' '\n' é "$(printf 'c\rd\377')""#, moves);
    let loaded = output(&folder, "--load kept", "quit");
    assert!(loaded.starts_with("\"a\"|| b|\\n|é|c\rd\u{fffd}(2)(a b|c)(a|b c)(\n|c)(| )"), "{loaded:?}");
    assert!(played.ends_with(&loaded), "{played:?}");
}

#[test]
fn a_file_as_an_editor_or_a_person_wrote_it_loads() {
    let folder = built(NIM);
    let clean = "matrel game 1\nargument 9\ntake 3\ntake 1\n";
    let utf16 = |to_bytes: fn(u16) -> [u8; 2]| format!("\u{feff}{clean}").encode_utf16().flat_map(to_bytes).collect();
    let files: [Vec<u8>; 6] = [
        format!("\u{feff}{}", clean.replace('\n', "\r\n")).into(),
        clean.replace('\n', "\r").into(),
        clean.trim_end().into(),
        "\n Matrel  Game 1 \n\nargument  9 \nseed 3\n \t\n3\n  TAKE\t１ \n\n".into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    for file in files {
        fs::write(folder.path("old"), &file).unwrap();
        assert_eq!(output(&folder, "--load old", "quit"), "5\n", "{file:?}");
    }
}

#[test]
fn the_seed_is_the_files_if_it_has_one_and_a_finished_game_ends_again() {
    let folder = built(r#"players "A" int die = random 1 1000 move stop { win turn } show { printOut die }"#);
    let loaded = |text: &str| {
        fs::write(folder.path("old"), format!("matrel game 1\n{text}")).unwrap();
        output(&folder, "--load old", "quit")
    };
    assert_eq!([loaded(""), loaded("seed 7"), loaded("seed 1\nstop")], ["390\n", "390\n", "567\nA wins\n"]);
}

#[test]
fn a_wrong_file_names_its_line_and_is_left_alone() {
    let folder = built(NIM);
    let no_save = "this is not a saved game, which starts with `matrel game 1`\n";
    let files: [(&[u8], usize, &str); 11] = [
        (b"", 1, no_save),
        (b"\n\ntake 1\n", 3, no_save),
        (b"matrel gam", 1, no_save),
        (b"\xff\xfem\0\0\xd8", 1, no_save),
        (b"matrel game 2\nwhatever\n", 1, "this game was saved in version 2, and only version 1 can be read"),
        (b"matrel game 1\nseed 18446744073709551616\n", 2, "a seed is a whole number from 0 to 18446744073709551615"),
        (b"matrel game 1\nargument a\0b\n", 2, "an argument cannot hold the character 0\n"),
        (b"matrel game 1\r\nseed 7\r\n\r\ndrop 4\r\n", 4, "cannot play `drop 4`\nThat is not a legal move. The legal"),
        (b"matrel game 1\ntake 1\nundo\n", 3, "cannot play `undo`\n"),
        (b"matrel game 1\ntake \x1b[2J\xe9\0", 2, "cannot play `take ?[2J\u{e9}?`\n"),
        (b"matrel game 1\nargument 1\ntake 1\ntake 1\n", 4, "cannot play `take 1`\nThe game is over.\n"),
    ];
    for (file, line, message) in files {
        fs::write(folder.path("old"), file).unwrap();
        let errors = refusal(&folder, "--load old --save old", 1);
        assert!(errors.starts_with(&format!("old:{line}: error: {message}")), "{errors}");
        assert_eq!(folder.read("old"), file);
    }
    assert_eq!(refusal(&folder, "--load none", 1), "error: cannot read \"none\": No such file or directory\n");
    assert_eq!(refusal(&folder, "--load .", 1), "error: cannot read \".\": Is a directory\n");
}

#[test]
fn a_failure_to_save_ends_the_game_only_for_the_flag() {
    let folder = built(NIM);
    let (status, _, errors) = play(&folder, "--save none/kept", "");
    assert_eq!((status, &*errors), (1, "error: cannot write \"none/kept\": No such file or directory\n"));
    let (status, _, hints) = play(&folder, "", "save\nsave .\nquit\n");
    assert_eq!(status, 0);
    assert!(hints.contains("Name a file too") && hints.contains("Cannot write \".\": Is a directory.\n"), "{hints}");
}

/// It saves without end, and its long moves make each save take a while.
#[test]
fn a_game_that_is_killed_leaves_a_whole_file() {
    const WORD_LENGTH: usize = 20_000;
    let source = format!(
        r#"players "A" string[] words = [join(repeat("x", {WORD_LENGTH}), "")]
        move say {{string word in words}} {{ }}
        show {{ printOut "shown" }}"#
    );
    let (folder, line) = (built(&source), format!("say {}\n", "x".repeat(WORD_LENGTH)));
    for (way, positions) in BOTH_WAYS.into_iter().flat_map(|way| [2, 9, 20, 35].map(|positions| (way, positions))) {
        let mut command = Command::new("sh");
        command.args(["-c", &format!("MATREL_SEED=7 exec {way} --bot A --save kept"), MATRELC]);
        let mut game = command.current_dir(folder.path("")).stdout(Stdio::piped()).spawn().unwrap();
        let mut printed = BufReader::new(game.stdout.take().unwrap()).lines();
        let assert_whole = |least: usize| {
            let saved = text_of(&folder, "kept");
            let count = (saved.len() / line.len()).max(least);
            assert!(saved == format!("matrel game 1\nseed 7\n{}", line.repeat(count)), "{way}: {} bytes", saved.len());
        };
        for moves in 0..positions {
            printed.find(|line| line.as_ref().unwrap() == "shown").unwrap().unwrap();
            assert_whole(moves);
        }
        game.kill().unwrap();
        game.wait().unwrap();
        assert_whole(positions - 1);
    }
}
