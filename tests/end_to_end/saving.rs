//! No file is replaced by surprise, and a saved one stays the file that it was.

use std::fs;

use scuttle_repl::Session;

use crate::sandbox::Sandbox;

/// The bytes of a file after it has been loaded, had these `commands` and been saved.
fn resaved(bytes: &[u8], flags: &str, commands: &str) -> Vec<u8> {
    let sandbox = Sandbox::new().with("a", bytes);
    Session::new(sandbox.path()).execute(&format!("load a {flags}\n{commands}\nsave")).unwrap();
    sandbox.bytes("a")
}

#[test]
fn a_file_keeps_every_byte_that_no_edit_has_touched() {
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let text = "@+# e\u{301}\u{a0}x\r\n\t=  \n  \rनमस्ते\0\r\n\r\nlast";
    for encode in encodings {
        for flags in ["", "--tab-width 4", "--lang snusp"] {
            assert_eq!(resaved(&encode(text), flags, ""), encode(text));
            assert_eq!(
                resaved(&encode(text), flags, "place 1,0 -"),
                encode(&text.replace('+', "-"))
            );
        }
    }
    assert_eq!(resaved(b"@+#\r\n\x80\x81\xe9", "", "place 1,0 é"), b"@\xe9#\r\n\x80\x81\xe9");
}

#[test]
fn what_is_only_moved_keeps_its_accents() {
    let after = |commands| {
        String::from_utf8(resaved("@+#\r\n\r\nनमस्ते  \r\n".as_bytes(), "", commands)).unwrap()
    };
    assert_eq!(after("shift 0,2 9,2 south"), "@+#\r\n\r\n\r\nनमस्ते  \r\n");
    assert_eq!(after("shift 0,2 9,2 east 2"), "@+#\r\n\r\n  नमस्ते\r\n");
    assert_eq!(after("place 0,4 =="), "@+#\r\n\r\nनमस्ते  \r\n\r\n==\r\n");
}

#[test]
fn no_line_is_padded_to_the_width_of_a_snusp_row_that_is_gone() {
    let text = b"$+.\nthe longest row\nend\n";
    assert_eq!(resaved(text, "--lang snusp", "remove row 1"), b"$+.\nend\n");
    assert_eq!(resaved(text, "--lang snusp", "remove row 1\nplace 1,0 -"), b"$-.\nend\n");
    assert_eq!(resaved(text, "--lang snusp", "remove row 1\nresize 5x2"), b"$+.\nend  \n");
}

#[test]
fn in_scuttle_the_edge_stays_where_it_was_and_save_says_so() {
    let sandbox = Sandbox::new().with("a.sct", format!("@f\n{}\n", "=".repeat(90)));
    let outcome = sandbox.pipe("repl a.sct", "remove row 1\nsave");
    assert!(outcome.stderr.contains("row 0 ends in spaces"), "{outcome:?}");
    assert_eq!(sandbox.read("a.sct"), format!("{:90}\n", "@f"));
}

#[test]
fn a_line_that_names_an_interpreter_stays_first() {
    let after =
        |text: &str, commands| String::from_utf8(resaved(text.as_bytes(), "", commands)).unwrap();
    assert_eq!(after("#!/bin/x\r\n@+#", "place 1,0 -"), "#!/bin/x\r\n@-#");
    assert_eq!(after("#!/bin/x\r\n@+#", "insert row 0"), "#!/bin/x\r\n\r\n@+#");
    assert_eq!(after("#!/bin/x", ""), "#!/bin/x");
    assert_eq!(after("#!/bin/x", "place 0,0 @"), "#!/bin/x\n@\n");
    assert_eq!(after("=!/a/\n", "place 0,0 #"), "#!/usr/bin/env scuttle\n#!/a/\n");
}

#[test]
fn an_encoding_that_cannot_hold_a_new_character_gives_way_and_says_so() {
    let sandbox = Sandbox::new().with("a.sct", b"@ \xe9");
    let said = Session::new(sandbox.path()).execute("load a.sct\nplace 4,0 海\nsave").unwrap();
    assert!(
        said.ends_with("Windows-1252 cannot hold all of the grid, so the file is now UTF-8\n"),
        "{said}"
    );
    assert_eq!(sandbox.read("a.sct"), "@ é 海");
}

#[test]
fn a_file_that_has_changed_since_it_was_read_needs_force() {
    let sandbox = Sandbox::new().with("a.sct", "@+#");
    let mut session = Session::new(sandbox.path());
    session.execute("load a.sct\nplace 1,0 -\nsave").unwrap();
    fs::write(sandbox.path().join("a.sct"), "@=#").unwrap();
    for command in ["save", "save ./a.sct", "save --now a.sct"] {
        let refusal = session.execute(command).unwrap_err().to_string();
        assert!(refusal.ends_with("it has changed on disk since it was read"), "{refusal}");
    }
    assert_eq!(sandbox.read("a.sct"), "@=#");
    session.execute("save --force\nsave").unwrap();
    assert_eq!(sandbox.read("a.sct"), "@-#");
}

#[test]
fn a_script_goes_on_replacing_its_own_outputs() {
    let script = "load a.sct\nsave --now a.sct\nsave\nsave b.sct\nreport r.json\nrecord r.repl";
    let sandbox = Sandbox::new().with("a.sct", "@+#").with("s.repl", script);
    assert_eq!([0, 1].map(|_| sandbox.scuttle("s.repl").code), [0, 0]);
}

#[test]
fn no_report_or_picture_replaces_a_program_or_an_input() {
    let sandbox = Sandbox::new()
        .with("p.sct", "@+#")
        .with("q.sct", "mine")
        .with("in.txt", "mine")
        .with("other.repl", "report q.sct")
        .with("input.repl", "load p.sct --input in.txt\nsave in.txt")
        .with("self.repl", "record self.repl");
    insta::assert_snapshot!(sandbox.session(&[
        "p.sct --report q.sct",
        "export p.sct -o q.sct",
        "p.sct --input in.txt --report in.txt",
        "export p.sct -o w.PNG",
        "other.repl",
        "input.repl",
        "self.repl",
    ]));
    assert_eq!([sandbox.read("q.sct"), sandbox.read("in.txt")], ["mine"; 2]);
}

#[cfg(unix)]
mod unix {
    use std::fs;
    use std::os::unix::fs::MetadataExt;
    use std::os::unix::process::CommandExt;
    use std::process::Command;

    use crate::sandbox::{BINARY, Sandbox};

    const NOBODY: u32 = 65534;

    fn is_root(sandbox: &Sandbox) -> bool {
        sandbox.path().metadata().unwrap().uid() == 0
    }

    #[test]
    fn links_stay_links() {
        let sandbox = Sandbox::new()
            .with("a.sct", "old")
            .with("s.repl", "new 80x1\nplace 0,0 @\nsave hard.sct\nsave dangling.sct");
        sandbox.shell("ln a.sct hard.sct; ln -s new.sct dangling.sct; scuttle s.repl");
        assert_eq!([sandbox.read("a.sct"), sandbox.read("new.sct")], ["@\n"; 2]);
        assert!(sandbox.path().join("dangling.sct").is_symlink());
    }

    #[test]
    fn the_owner_and_the_mode_stay() {
        let sandbox =
            Sandbox::new().with("a.sct", "@").with("s.repl", "load a.sct\nplace 1,0 +\nsave");
        sandbox.shell(&format!("chmod 640 a.sct; chown {NOBODY}:{NOBODY} a.sct"));
        let facts = || {
            sandbox
                .path()
                .join("a.sct")
                .metadata()
                .map(|file| (file.uid(), file.gid(), file.mode()))
                .unwrap()
        };
        let before = facts();
        sandbox.scuttle("s.repl");
        assert_eq!((sandbox.read("a.sct").as_str(), facts()), ("@+", before));
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn access_control_lists_and_other_attributes_stay_and_none_is_inherited() {
        // As Linux stores it: the owner may read and write, and so may one other user.
        let entries = [(1_u16, 6_u16, !0), (2, 6, NOBODY), (4, 0, !0), (16, 6, !0), (32, 0, !0)];
        let entries = entries.map(|(tag, rights, id)| {
            [&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat()
        });
        let list = [2_u32.to_le_bytes().to_vec(), entries.concat()].concat();

        let sandbox = Sandbox::new().with("listed.sct", "@").with("plain.sct", "@");
        let path = |name: &str| sandbox.path().join(name);
        let attributes = [
            ("listed.sct", "system.posix_acl_access", &list[..]),
            ("listed.sct", "user.note", b"mine"),
            ("", "system.posix_acl_default", &list),
        ];
        for (file, name, value) in attributes {
            match xattr::set(path(file), name, value) {
                // A file system that cannot hold one has none to lose.
                Err(error) if error.kind() == std::io::ErrorKind::Unsupported => {}
                set => set.unwrap(),
            }
        }
        for name in ["listed.sct", "plain.sct"] {
            let facts = || {
                let names = xattr::list(path(name)).into_iter().flatten();
                let mut all: Vec<_> =
                    names.map(|own| (xattr::get(path(name), &own).unwrap(), own)).collect();
                all.sort();
                (all, path(name).metadata().unwrap().mode())
            };
            let before = facts();
            sandbox.pipe(&format!("repl {name}"), "place 1,0 +\nsave");
            assert_eq!((sandbox.read(name).as_str(), facts()), ("@+", before));
        }
    }

    #[test]
    fn it_is_the_file_that_has_to_be_writable_and_not_its_folder() {
        let sandbox = Sandbox::new().with("shut/a.sct", "old").with("open/a.sct", "old");
        let sandbox = ["shut", "open"].into_iter().fold(sandbox, |sandbox, folder| {
            sandbox.with(
                &format!("{folder}.repl"),
                format!("new 80x1\nplace 0,0 @\nsave {folder}/a.sct"),
            )
        });
        // Only somebody else can be kept from a file that its owner may write.
        let mode = if is_root(&sandbox) { 644 } else { 444 };
        sandbox.shell(&format!(
            "cp '{}' copy; chmod -R a+rX .; chmod 666 shut/a.sct; chmod 555 shut; chmod 777 open; chmod {mode} open/a.sct",
            BINARY.display()
        ));
        let codes = ["shut.repl", "open.repl"].map(|script| {
            let mut command = Command::new(sandbox.path().join("copy"));
            if is_root(&sandbox) {
                command.uid(NOBODY).gid(NOBODY);
            }
            command.arg(script).current_dir(sandbox.path()).output().unwrap().status.code()
        });
        sandbox.shell("chmod 755 shut");
        assert_eq!(codes, [Some(0), Some(1)]);
        assert_eq!([sandbox.read("shut/a.sct"), sandbox.read("open/a.sct")], ["@\n", "old"]);
    }

    #[test]
    fn a_write_that_fails_leaves_the_old_file_and_no_litter() {
        for set_up in ["touch b", "ln a.sct b"] {
            let sandbox =
                Sandbox::new().with("a.sct", "old").with("s.repl", "new 80x9000\nsave a.sct");
            let outcome = sandbox.shell(&format!("{set_up}; ulimit -f 2; scuttle s.repl"));
            assert!(
                outcome.code == 1 && outcome.stderr.contains("cannot write `a.sct`"),
                "{outcome:?}"
            );
            assert_eq!(sandbox.read("a.sct"), "old");
            assert_eq!(fs::read_dir(sandbox.path()).unwrap().count(), 3);
        }
    }
}

#[test]
fn a_blank_line_keeps_its_spaces_among_new_blank_lines() {
    let sandbox = Sandbox::new().with("a.sct", "=\n \ncd2\n");
    assert_eq!(sandbox.pipe("", "load a.sct\ninsert row 1\ninsert row 0\nsave").code, 0);
    assert_eq!(sandbox.read("a.sct"), "\n=\n \n\ncd2\n");
}
