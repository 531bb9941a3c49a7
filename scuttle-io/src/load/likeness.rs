//! Which language a text looks like, judged by the pairs of characters that each is fond of.

use crate::Lang;

const SCUTTLE: &str =
    r#"=k =h =j l= j= l] [j ^" "^ v" "v )+ +( +) (+ (- -) )- -( @^ @< @f $l @= @+ +# l# #k >""#;
const SNUSP: &str =
    r"?\ ?/ \? /? !/ !\ /! \! @/ @\ /@ \@ =\ \= =/ /= @@ $+ $- $= $, $> $! $@ $& +\ /+ +/ \+";
const BRAINFUCK: &str = "[> [< >] <] [- -] [. ,] .] +[ >[ <[ ,[";
/// SNUSP has its arithmetic from Brainfuck, so these speak for both.
const TAPE: &str = ">+ <+ +> +< >- <- -> -< >> << >. <. +. -. ,. .,";

/// How much of a file is looked at.
const SAMPLE: usize = 1 << 16;

/// The language that `source` looks much more like than it does `own`, if there is one.
pub(super) fn other_language(source: &str, own: Lang) -> Option<Lang> {
    let sample = &source[..source.floor_char_boundary(SAMPLE)];
    let count =
        |pairs: &str| pairs.split(' ').map(|pair| sample.matches(pair).count()).sum::<usize>();
    let (has_at, has_dollar) = (source.contains('@'), source.contains('$'));
    let is_balanced = || source.matches('[').count() == source.matches(']').count();
    let tape = count(TAPE) + if has_at { 0 } else { count("++") };
    // What two languages share cannot tell them apart.
    let shared = if own == Lang::Scuttle { tape } else { 0 };
    let score = |lang| match lang {
        Lang::Scuttle => 2 * (count(SCUTTLE) + usize::from(has_at)),
        Lang::Snusp => 2 * (count(SNUSP) + usize::from(has_dollar)) + shared,
        Lang::Brainfuck if is_balanced() => {
            2 * count(BRAINFUCK) + usize::from(!has_at && !has_dollar) + shared
        }
        Lang::Brainfuck => 0,
    };
    let others =
        [Lang::Scuttle, Lang::Snusp, Lang::Brainfuck].into_iter().filter(|&lang| lang != own);
    let (best, lang) = others.map(|lang| (score(lang), lang)).max_by_key(|&(score, _)| score)?;
    let to_beat = 2 * score(own) + if lang == Lang::Scuttle { 2 * tape } else { 0 };
    (best >= 4 && best > to_beat).then_some(lang)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::load::examples::Example;

    #[test]
    fn no_example_looks_like_another_language() {
        for example in Example::ALL {
            assert_eq!(other_language(example.source, example.lang), None, "{}", example.name);
        }
    }

    #[test]
    fn each_language_is_known_under_the_name_of_another() {
        let sources = [
            (Lang::Brainfuck, "++++[>++++<-]>+."),
            (Lang::Brainfuck, ",[.,]"),
            (Lang::Snusp, "$++!/=?\\>.\n    \\-=/"),
            (Lang::Scuttle, "@^\"^\"\n 4 6\n 8 9\n v v"),
        ];
        for (lang, source) in sources {
            for own in [Lang::Scuttle, Lang::Snusp, Lang::Brainfuck] {
                assert_eq!(
                    other_language(source, own),
                    (own != lang).then_some(lang),
                    "{source} as {own:?}"
                );
            }
        }
    }
}
