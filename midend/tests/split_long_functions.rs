//! The cases of `split_long_functions`, which are too long to be files.

use midend::{Module, parse, run_passes};

fn split(before: &str, after: &str) -> Module {
    let writes: String = (0..3000).map(|number| format!("write {number}\n")).collect();
    let mut module = parse(&format!("function @main() -> int {{\n{before}\n{writes}{after}\n}}")).unwrap();
    run_passes(&mut module, &["split_long_functions"]).unwrap();
    module
}

#[test]
fn straight_code_is_split_and_a_value_is_passed_to_the_part_that_needs_it() {
    let module = split("status: int = random 0, 1", "return status");
    assert_eq!(module.functions.len(), 4);
    assert!(module.functions.values().skip(1).all(|part| part.params().len() == 1));
    assert_eq!(module.to_string().matches("write ").count(), 3000);
}

#[test]
fn the_body_of_a_loop_stays_whole() {
    assert_eq!(split("jump again\nagain:", "jump again").functions.len(), 1);
}

#[test]
fn a_function_with_a_local_matrix_stays_whole() {
    assert_eq!(
        split("local m: matrix<str> \"m\"\nresize m, 2, 2", "size: int = rows m\nreturn size").functions.len(),
        1
    );
}
