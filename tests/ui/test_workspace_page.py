import sqlite3
from contextlib import closing

from hhc_core.rota import changes
from hhc_core.workspace import Workspace, backup
from hhc_core.workspace.storage import database
from tests.tiny import tiny
from tests.ui.offices import office_ahead
from tests.ui.widgets import labelled, texts


def opened(app):
    app.switch_page("pages/7_Workspace.py").run()
    assert not app.exception
    return app


def restore(app, data):
    app.file_uploader[0].set_value(("copy.hhc", data, "application/octet-stream")).run()
    labelled(app.button, "Restore").click().run()


def test_a_deleted_caseload_can_be_brought_back(app, workspace):
    saved = workspace.add_caseload("Street", tiny())
    opened(app).button(key=f"caseload.{saved.id}.delete").click().run()
    assert workspace.caseloads() == []
    labelled(app.button, "Bring back").click().run()
    assert workspace.open_caseload().id == saved.id


def test_a_caseloads_last_change_is_not_one_that_was_undone(app, workspace):
    office = office_ahead(workspace, tiny())
    changes.adopt(office.rota, office.week().result, "Second").save()
    office.rota.undo()
    assert "First" in texts(opened(app).caption) and "Second" not in texts(app.caption)


def test_a_damaged_workspace_is_kept_when_a_copy_takes_its_place(app, workspace):
    workspace.add_caseload("Street", tiny())
    copy, path = backup.download(workspace), workspace.store.path
    path.write_bytes(b"broken" * 1000)
    assert "left untouched" in opened(app).error[0].value
    restore(app, b"no workspace either")
    assert "Nothing was changed" in app.error[0].value
    assert path.read_bytes() == b"broken" * 1000
    restore(app, copy)
    assert Workspace.open().open_caseload().name == "Street"
    assert [file.read_bytes() for file in path.parent.glob("*set-aside*")] == [b"broken" * 1000]


def test_only_the_preferences_that_she_ticks_are_taken_over(app, workspace, tmp_path):
    other = Workspace(tmp_path / "other.sqlite")
    other.set_preference("osrm", "https://roads.example")
    other.set_preference("tiles", False)
    restore(opened(app), backup.download(other))
    next(box for box in app.checkbox if box.label.startswith("tiles")).check()
    labelled(app.button, "Take over those ticked").click().run()
    assert (workspace.preference("tiles"), workspace.preference("osrm")) == (False, None)


def test_a_locked_workspace_is_not_offered_for_setting_aside(app, workspace, monkeypatch):
    monkeypatch.setattr(database, "LOCK_SECONDS", 0.01)
    workspace.add_caseload("Street", tiny())
    with closing(sqlite3.connect(workspace.store.path)) as other:
        other.execute("BEGIN EXCLUSIVE")
        assert "Another program" in opened(app).error[0].value
        assert [button.label for button in app.button] == ["Try again"]
