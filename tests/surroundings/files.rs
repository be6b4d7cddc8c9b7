//! A game's files, arguments and clock.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::{BOTH_WAYS, built, printed, shell};

#[test]
fn a_file_reads_alike_however_it_was_saved() {
    let folder = built("printOut readLines arguments[1]");
    let utf16 =
        |order: fn(u16) -> [u8; 2]| "\u{feff}é €\r\n\r\nb\r\n".encode_utf16().flat_map(order).collect::<Vec<_>>();
    for bytes in [
        "é €\n\nb\n".into(),
        "\u{feff}é €\r\rb".into(),
        b"\xe9 \x80\r\n\nb".to_vec(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        fs::write(folder.path("level"), &bytes).unwrap();
        for way in BOTH_WAYS {
            assert_eq!(shell(&folder, &format!("{way} level")), printed("[é €, , b]\n"), "{way} {bytes:?}");
        }
    }
}

#[test]
fn a_file_that_cannot_be_read_or_written_is_an_error_with_the_reason() {
    let folder = built(
        "string path = arguments[2]\nif arguments[1] == \"read\"\nprintOut readLines path else\nwriteLines(path, [1])",
    );
    fs::write(folder.path("odd"), b"\xff\xfea").unwrap();
    fs::create_dir(folder.path("saves")).unwrap();
    for (verb, path, reason) in [
        ("read", "lost", "No such file or directory"),
        ("read", "", "No such file or directory"),
        ("read", "saves", "Is a directory"),
        ("read", "odd", "it is not a text file"),
        ("read", "/dev/zero", "it is larger than 256 MiB"),
        ("write", "lost/scores", "No such file or directory"),
        ("write", "", "No such file or directory"),
        ("write", "saves", "Is a directory"),
        ("write", "odd/scores", "Not a directory"),
    ] {
        let at = if verb == "read" { "3:10" } else { "4:1" };
        let error = format!("game.matrel:{at}: runtime error: cannot {verb} \"{path}\": {reason}\n");
        for way in BOTH_WAYS {
            assert_eq!(shell(&folder, &format!("{way} {verb} '{path}'")), (3, String::new(), error.clone()), "{way}");
        }
    }
}

#[test]
fn a_file_is_replaced_whole_or_not_at_all() {
    let folder = built(r#"writeLines("link", repeat "line" number arguments[1])"#);
    symlink("scores", folder.path("link")).unwrap();
    for way in BOTH_WAYS {
        fs::write(folder.path("scores"), "old").unwrap();
        fs::set_permissions(folder.path("scores"), PermissionsExt::from_mode(0o600)).unwrap();
        let error = "game.matrel:1:1: runtime error: cannot write \"link\": File too large\n";
        assert_eq!(shell(&folder, &format!("ulimit -f 8; {way} 10000")), (3, String::new(), error.into()), "{way}");
        assert_eq!(folder.read("scores"), b"old", "{way}");

        assert_eq!(shell(&folder, &format!("{way} 2")), printed(""), "{way}");
        assert_eq!(folder.read("scores"), b"line\nline\n", "{way}");
        assert_eq!(folder.path("scores").metadata().unwrap().permissions().mode() & 0o777, 0o600, "{way}");
        assert_eq!(folder.names(), ["game", "game.matrel", "link", "scores"], "{way}");
    }
}

#[test]
fn arguments_arrive_as_they_were_given() {
    let folder = built("printOut arguments");
    for way in BOTH_WAYS {
        let outcome = shell(&folder, &format!(r#"{way} 'a b' '' --help "$(printf 'é\377')""#));
        assert_eq!(outcome, printed("[a b, , --help, é\u{fffd}]\n"), "{way}");
    }
}

#[test]
fn the_clock_is_real_unless_it_is_asked_to_be_fake() {
    let folder = built("sleep 20 sleep -5 printOut clock");
    for way in BOTH_WAYS {
        assert_eq!(shell(&folder, &format!("MATREL_CLOCK=fake {way}")), printed("20\n"), "{way}");
        let (_, reading, _) = shell(&folder, &format!("env -u MATREL_CLOCK {way}"));
        assert!(reading.trim().parse::<i64>().unwrap() >= 20, "{way}");
    }
}

#[test]
fn a_list_or_a_string_that_outgrows_memory_is_an_error() {
    for source in [
        "printOut length repeat 1 0x7fffffffffffffff",
        "int[] xs = [1] while true xs += xs",
        r#"string s = "a" while true s += s"#,
    ] {
        let folder = built(source);
        for way in BOTH_WAYS {
            let (status, _, errors) = shell(&folder, &format!("ulimit -v 1000000; {way}"));
            assert!(status == 3 && errors.ends_with("runtime error: out of memory\n"), "{way} {source}: {errors}");
        }
    }
}
