//! The keys for `say`, `lane`, `flip` and `rotate`. Unlike the commands, they always edit the source.

use scuttle_engine::unstable::Stroke;
use scuttle_engine::{Pos, Rect};
use scuttle_io::notes::Movement;
use scuttle_io::text::escape;

use super::state::{Editor, Selection};
use crate::session::compose::lane::{self, Goal};
use crate::session::compose::path::Path;
use crate::session::compose::reorient::{Reorientation, Reoriented};
use crate::session::compose::say::say;
use crate::session::debuggee::Debuggee;
use crate::session::edit::apply::Change;
use crate::session::edit::outcome::tell_destroyed;
use crate::session::host::{Abort, Host};
use crate::session::spelling::bad_escape;
use crate::view::action::EditorAction;
use crate::view::keymap::key_for;

impl Editor {
    /// Writes cells that print `text` from the cursor on, and leaves the cursor after them.
    pub(super) fn say(
        &mut self,
        text: &str,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let bytes = escape::unescape(text).map_err(|_| bad_escape())?;
        self.keep_run_edits(program, host)?;
        let start = self.pose();
        let path = say(program.machine().language(), start, &bytes)?;
        let offset = self.look(program, |own| own.landing(&path.cells, self.offset))?;
        let covered = path.covered(program.machine());
        self.forget();
        self.in_source(offset, program, host, |editor, program, host| {
            let corner =
                Rect::around(path.cells.iter().map(|own| own.0 - offset)).unwrap_or_default();
            let stroke = editor.make_room(corner.first(), Stroke::New, program, host)?;
            editor.write(&path.moved(editor.cursor - start.pos), stroke, program, host)
        })?;
        tell_destroyed(covered, key_for(EditorAction::Undo), host);
        Ok(())
    }

    /// Lays a lane from where the route ends to the cursor.
    pub(super) fn lay_lane(
        &mut self,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let goal = Goal::at(program.machine(), self.cursor);
        self.forget();
        self.in_source(Pos::ORIGIN, program, host, |editor, program, host| {
            let lane = lane::plan(program.run(), goal, host)?;
            editor.write(&lane, Stroke::New, program, host)
        })
    }

    /// Writes `path`, and goes to its exit. Gives the place of its last cell.
    fn write(
        &mut self,
        path: &Path,
        stroke: Stroke,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<Option<Pos>, Abort> {
        self.make_all(Change::new(&path.edits(), Movement::None), stroke, program, host)?;
        (self.cursor, self.heading) = (path.exit.pos, path.exit.heading);
        Ok(path.cells.last().map(|&(pos, _)| pos))
    }

    /// Turns the selection over or round, and keeps it selected.
    pub(super) fn reorient(
        &mut self,
        how: Reorientation,
        program: &mut Debuggee,
        host: &mut dyn Host,
    ) -> Result<(), Abort> {
        let Some(extent) = self.extent() else { return Ok(()) };
        let offset = self.look(program, |pictures| pictures.offset_of_area(extent))?;
        self.in_source(offset, program, host, |editor, program, host| {
            let (area, route) =
                (extent.moved(Pos::ORIGIN - offset), editor.preview.finish(program.run(), host));
            let Reoriented { edit, covered, cautions } =
                how.plan(area, program.machine(), route.visits())?;
            let (edits, to) = ([edit], |pos| how.place(area, pos));
            editor.make_all(
                Change::new(&edits, Movement::Each(area, &to)),
                Stroke::New,
                program,
                host,
            )?;
            let area = how.area(area);
            editor.go_to(area.last());
            (editor.selection, editor.slid) =
                (Selection::Area { anchor: area.first(), is_open: false }, Pos::ORIGIN);
            tell_destroyed(covered, key_for(EditorAction::Undo), host);
            host.say_all(cautions);
            Ok(None)
        })
    }
}
