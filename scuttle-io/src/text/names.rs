//! Values by their names, and numbers as people write them.

/// Some values, each with its name.
pub type Names<T> = &'static [(&'static str, T)];

/// The name that `names` has for `value`.
pub fn name_of<T: PartialEq>(names: Names<T>, value: &T) -> &'static str {
    names.iter().find(|(_, named)| named == value).map_or("", |&(name, _)| name)
}

/// A whole number, whose digits may be grouped with `_`, and which may have an exponent: `1e6`, `2.5e3`.
pub fn parse_count(text: &str) -> Result<u64, &'static str> {
    let text = text.replace('_', "");
    let scaled = |(digits, exponent): (&str, &str)| {
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let zeros = exponent.parse::<u32>().ok()?.checked_sub(fraction.len().try_into().ok()?)?;
        [whole, fraction].concat().parse::<u64>().ok()?.checked_mul(10_u64.checked_pow(zeros)?)
    };
    let count = text.split_once(['e', 'E']).map_or_else(|| text.parse().ok(), scaled);
    count.ok_or("expected a whole number, from 0 up to 2^64 - 1")
}

const UNITS: [char; 4] = ['K', 'M', 'G', 'T'];

pub(crate) fn parse_size(text: &str) -> Result<u64, &'static str> {
    let text = text.to_ascii_uppercase();
    let text = text.strip_suffix("IB").or_else(|| text.strip_suffix('B')).unwrap_or(&text);
    let unit = (1..).zip(UNITS).find_map(|(power, unit)| Some((text.strip_suffix(unit)?, power)));
    let (digits, power) = unit.unwrap_or((text, 0));
    let bytes =
        parse_count(digits.trim_end()).ok().and_then(|count| count.checked_mul(1 << (10 * power)));
    bytes.ok_or("expected a whole number of bytes, or of K, M, G or T, such as 64M")
}

/// `bytes` in the largest unit that divides it, as `--max-memory` takes it.
pub fn size_name(bytes: u64) -> String {
    match (bytes.trailing_zeros() as usize / 10).min(UNITS.len()) {
        power if power == 0 || bytes == 0 => format!("{bytes}B"),
        power => format!("{}{}iB", bytes >> (10 * power), UNITS[power - 1]),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_take_exponents() {
        assert_eq!(["2500", "25e2", "2.5E3", "2_500e0"].map(parse_count), [Ok(2500); 4]);
        assert!(
            ["e3", "1e", "1.25e1", "1e20", "1e-1"].iter().all(|text| parse_count(text).is_err())
        );
    }

    #[test]
    fn sizes_take_units_in_any_spelling() {
        assert_eq!(["2048", "2k", "2KB", "2 KiB", "2_048B"].map(parse_size), [Ok(2048); 5]);
        assert!(["", "M", "-1", "1.5G", "99999999T"].iter().all(|text| parse_size(text).is_err()));
    }
}
