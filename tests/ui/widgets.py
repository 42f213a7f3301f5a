def labelled(widgets, label):
    """The one widget whose label holds this text."""
    [found] = [widget for widget in widgets if label in widget.label]
    return found


def press(app, label):
    labelled(app.button, label).click().run()
    assert not app.exception
    return app


def texts(*kinds):
    """Without Markdown's escapes."""
    return " ".join(element.value for kind in kinds for element in kind).replace("\\", "")
