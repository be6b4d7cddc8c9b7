//! `printMatrix`.

use frontend::Span;

use super::matrix::Matrix;
use crate::exhaustion::claim;
use crate::halt::Run;
use crate::host::Host;
use crate::width::width;

pub(super) fn print(matrix: &Matrix, host: &mut Host, span: Span) -> Run<()> {
    let size = matrix.size();
    if size == 0 {
        return Ok(());
    }
    let margin = size.to_string().len();
    let cell_width = matrix.rows().flatten().map(|cell| width(cell)).fold(margin, usize::max);
    claim(3 * size * (cell_width + 3), span)?;
    let padded = |text: &str| format!("{text}{}", " ".repeat(cell_width - width(text)));

    let numbers: String = (1..=size).map(|column| format!("   {}", padded(&column.to_string()))).collect();
    let rule = format!("{:margin$} +{}\n", "", format!("{}+", "-".repeat(cell_width + 2)).repeat(size));
    host.print(&format!("{:margin$}{}\n{rule}", "", numbers.trim_end()))?;
    for (number, row) in (1..).zip(matrix.rows()) {
        host.spend(size as u64)?;
        let cells: String = row.iter().map(|cell| format!(" {} |", padded(cell))).collect();
        host.print(&format!("{number:>margin$} |{cells}\n{rule}"))?;
    }
    Ok(())
}
