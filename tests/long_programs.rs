//! Programs so long or so crowded that their functions are split, and their values wait in cells.

#[expect(dead_code, reason = "these tests only run cases")]
mod folder;

use folder::Folder;

fn each(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

/// It must agree with the interpreter at every level, and free all that it allocates.
fn check(body: &str, remark: Option<&str>) {
    let source = format!("string word\nint k\ngetInput word\ngetInput k\n{body}\n");
    let folder = Folder::with(&[("long.matrel", source.as_bytes()), ("long.in", b"a word of some length\n40\n")]);
    let (status, output, errors) = folder.matrelc(&["test", "--time-limit", "120", "long.matrel"]);
    assert_eq!(status, 0, "{output}{errors}");
    let (_, ir, remarks) = folder.matrelc(&["--emit=mir", "--remarks", "long.matrel"]);
    match remark {
        Some(remark) => assert!(remarks.contains(remark), "{remarks}"),
        None => assert!(ir.contains("\"waiting\""), "{ir}"),
    }
}

#[test]
fn a_recursion_with_many_strings_and_early_returns() {
    let made = each(80, "\n", |n| format!("string s{n} = text + {n}\nif depth == {} {{ return text }}", n + 1000));
    let returned = each(80, "\n", |n| format!("if depth == {} {{ return s{n} }}", n * 7 + 3));
    let deeper = "if depth > 0 { return pick(s5, depth - 1) + s79 }\nreturn s0";
    let function = format!("string pick {{string text, int depth}} {{\n{made}\n{returned}\n{deeper}\n}}");
    check(&format!("{function}\nprintOut pick(word, k)\nprintOut pick(word, 2)\nprintOut pick(word, 1009)"), None);
}

#[test]
fn many_variables_that_change_places_in_a_loop() {
    let declared = each(220, "\n", |n| format!("int v{n} = rounds * {n}"));
    let shifted = each(219, "\n", |n| format!("v{n} = v{}", n + 1));
    let shown = each(220, "\n", |n| format!("printOut v{n}"));
    let turn = format!("while rounds > 0 {{\nint first = v0\n{shifted}\nv219 = first\nrounds = rounds - 1\n}}");
    check(&format!("empty rotate {{int rounds}} {{\n{declared}\n{turn}\n{shown}\n}}\nrotate(k)"), None);
}

#[test]
fn a_long_loop_with_ways_out_and_a_matrix_of_its_own() {
    let step = |n: usize| {
        let change = format!("word = word + \"{n}\"\nown[{}][k % 3 + 1] = x", n % 3 + 1);
        format!("if x % {} == 1 {{ {change} }} else {{ x = x + k }}\nif x == {} {{ break }}", n + 2, n * 9973 + 5)
    };
    let steps = each(150, "\n", step);
    let function = format!("empty play {{}} {{\nmatrix own = 3\nint x = 0\nwhile k > 0 {{\n{steps}\nk = k - 1\n}}");
    check(&format!("{function}\nprintMatrix own\n}}\nplay()\nprintOut word"), Some("into parts"));
}

#[test]
fn a_wide_join_of_calls() {
    let function = "string f {int n} { printOut n\nreturn \"number <n> of many\" }";
    let parts = each(90, " + ", |n| format!("f(k + {n}) + word"));
    check(&format!("{function}\nword = {parts}\nprintOut word"), None);
}
