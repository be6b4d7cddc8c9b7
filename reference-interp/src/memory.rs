//! How much more memory the process may use. Linux grants address space that it cannot back, and later kills the
//! process for using it.

use std::fs::read_to_string;
use std::path::Path;

pub(crate) fn available_memory() -> Option<usize> {
    let groups = read_to_string("/proc/self/cgroup").unwrap_or_default();
    let used = bytes_in("/proc/self/status", "RssAnon:").unwrap_or(0);
    let allowed = group_limit(&groups, Path::new("/sys/fs/cgroup")).map(|limit| limit.saturating_sub(used));
    bytes_in("/proc/meminfo", "MemAvailable:").into_iter().chain(allowed).min()
}

fn bytes_in(report: &str, label: &str) -> Option<usize> {
    let report = read_to_string(report).ok()?;
    let line = report.lines().find_map(|line| line.strip_prefix(label))?;
    line.trim_end_matches("kB").trim().parse::<usize>().ok()?.checked_mul(1024)
}

/// The lowest limit of the control groups in `groups`, a line each, and of all above them.
fn group_limit(groups: &str, mounts: &Path) -> Option<usize> {
    let lowest = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
        let (hierarchy, name) = match controllers {
            "" => ("", "memory.max"),
            _ if controllers.contains("memory") => ("memory", "memory.limit_in_bytes"),
            _ => return None,
        };
        let limit = |group| read_to_string(mounts.join(hierarchy).join(group).join(name)).ok()?.trim().parse().ok();
        Path::new(group).ancestors().filter_map(limit).min()
    };
    groups.lines().filter_map(lowest).min()
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn a_group_has_the_limits_of_those_above_it() {
        let mounts = tempfile::tempdir().unwrap();
        let limits = [("a/b/memory.max", "max"), ("a/memory.max", "7"), ("memory/c/memory.limit_in_bytes", "5")];
        for (name, limit) in limits {
            let file = mounts.path().join(name);
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, format!("{limit}\n")).unwrap();
        }
        let found =
            ["0::/a/b", "4:memory:/c/d\n0::/a", "3:cpu:/c\n0::/"].map(|groups| group_limit(groups, mounts.path()));
        assert_eq!(found, [Some(7), Some(5), None]);
    }
}
