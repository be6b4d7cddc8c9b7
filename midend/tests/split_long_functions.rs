//! The cases of `split_long_functions`, which are too long to be files.

use midend::{Function, Module, Op, parse, run_passes};

fn each(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

fn writes(count: usize) -> String {
    each(count, |number| format!("write {number}"))
}

fn after(passes: &[&str], text: &str) -> Module {
    let mut module = parse(text).unwrap();
    run_passes(&mut module, passes).unwrap();
    module
}

fn split(body: &str) -> Module {
    after(&["split_long_functions"], &format!("function @main() -> int {{\n{body}\n}}"))
}

fn longest(module: &Module) -> usize {
    module.functions.values().map(Function::size).max().unwrap()
}

#[test]
fn straight_code_is_split_and_a_value_passes_by_the_parts_that_do_not_need_it() {
    let module = split(&format!("status: int = random 0, 1\n{}return status", writes(3000)));
    assert!(longest(&module) < 800);
    assert_eq!(module.functions.values().filter(|part| !part.params().is_empty()).count(), 1);
    assert_eq!(module.to_string().matches("write ").count(), 3000);
}

#[test]
fn a_loop_with_many_ways_out_and_a_local_matrix_is_split() {
    let steps = each(1000, |n| {
        format!(
            "store m, 0, 0, {n}\nv{n}: int = random 0, 9\nc{n}: bool = eq v{n}, 0\nbranch c{n}, out(v{n}), b{n}\nb{n}:"
        )
    });
    let start = "local m: matrix<int> \"m\"\nresize m, 2, 2\njump again\nagain:";
    let module = split(&format!("{start}\n{steps}jump again\nout(status: int):\nreturn status"));
    assert!(longest(&module) < 800);
    assert_eq!(module.functions.values().flat_map(Function::locals).count(), 1);
}

#[test]
fn a_function_of_modest_length_stays_whole() {
    assert_eq!(split(&format!("{}return 0", writes(1400))).functions.len(), 1);
}

#[test]
fn a_recursive_call_stays_in_its_function() {
    let half = writes(1500);
    let text = format!("function @main() -> int {{\nreturn 0\n}}\nfunction @f() {{\n{half}call @f\n{half}return\n}}");
    let module = after(&["split_long_functions"], &text);
    assert!(longest(&module) < 800);
    assert!(module.functions.values().skip(2).all(|part| part.calls().next().is_none()));
}

/// So many strings, and then as many early returns.
fn releases(count: usize) -> (Module, usize) {
    let made = each(count, |n| format!("s{n}: str = join word, \"{n}x\""));
    let returned =
        each(count, |n| format!("c{n}: bool = eq k, {n}\nbranch c{n}, r{n}, b{n}\nr{n}:\nreturn s{n}\nb{n}:"));
    let function = format!("function @f(word: str, k: int) -> str {{\n{made}{returned}return word\n}}");
    let text = format!("function @main() -> int {{\nreturn 0\n}}\n{function}");
    let module = after(&["split_long_functions.values", "count_references"], &text);
    let releases = module.functions.values().flat_map(Function::insts).filter(|inst| inst.op == Op::Release).count();
    (module, releases)
}

#[test]
fn many_strings_wait_in_cells_and_a_few_do_not() {
    assert!(releases(300).1 <= 300);
    assert!(!releases(30).0.to_string().contains("local "));
}

#[test]
fn a_wide_join_is_made_in_steps() {
    let parts = vec!["word"; 500].join(", ");
    let function = format!("function @f(word: str) -> str {{\nall: str = join {parts}\nreturn all\n}}");
    let module =
        after(&["split_long_functions.values"], &format!("function @main() -> int {{\nreturn 0\n}}\n{function}"));
    let widths: Vec<usize> = module.functions.values().flat_map(Function::insts).map(|join| join.args.len()).collect();
    assert!(widths.iter().all(|&width| width <= 32));
    assert_eq!(widths.iter().sum::<usize>(), 500 + widths.len() - 1);
}
