"""What a user does on the board. On a tablet she uses a finger. Each action waits for the page's answer."""

from playwright.sync_api import expect

from tests.browser.driving import TABLET, settle


class Board:
    def __init__(self, page):
        self.page = page
        self.root = page.locator(".board")
        self.card = page.locator(".board aside")
        self.status = page.locator("[data-slot=status]")
        self.map = page.frame_locator(".board .map iframe")
        self.search_box = page.get_by_label("Find a patient or carer")
        self._finger = page.context.new_cdp_session(page) if page.viewport_size == TABLET else None

    def open(self, url):
        self.page.goto(url)
        return self.ready()

    def ready(self):
        self.page.wait_for_selector(".board[data-day] aside > *")
        self.answered()
        settle(self.page)
        return self

    def answered(self):
        """Not by `expect`, which describes the whole board each time that it has to try again."""
        self.page.wait_for_function("document.querySelector('.board')?.dataset.awaiting === ''")

    def visit(self, visit):
        return self.root.locator(f'.visit[data-visit="{visit}"]')

    def name(self, carer):
        return self.root.locator(f'.name[data-carer="{carer}"]')

    def touch(self, element):
        element.tap() if self._finger else element.click()
        self.answered()

    def press(self, label):
        named = self.root.locator(f'button[aria-label="{label}"]')
        self.touch(self.root.locator("button:not(.visit):visible", has_text=label).or_(named).first)

    def select(self, visit):
        self.touch(self.visit(visit).first)

    def expect_one_screen(self):
        for part in (".st-key-headline h2", "[data-slot=days]", ".board aside"):
            expect(self.page.locator(part)).to_be_in_viewport(ratio=0.99)
        for picture in (".scroller", ".map iframe"):
            box = self.root.locator(picture).bounding_box()
            assert box["height"] >= 300 and box["y"] + box["height"] <= self.page.viewport_size["height"]

    def expect_visit(self, visit, carers, start):
        """As the timeline has it. `start` is in minutes."""
        expect(self.visit(visit)).to_have_count(len(carers))
        for carer in carers:
            own = self.visit(visit).and_(self.root.locator(f'[data-staff="{carer}"][style*="--at:{start}"]'))
            expect(own).to_be_attached()

    def way(self, visit, carer, minutes=0):
        """From the middle of a visit to that carer's row, so many minutes later."""
        x, y = middle(self.visit(visit).first)
        span = float(self.root.evaluate("board => board.style.getPropertyValue('--span')"))
        sideways = minutes / span * self.root.locator(".lanes").bounding_box()["width"]
        return (x, y), (x + sideways, middle(self.name(carer))[1])

    def carry(self, start, end):
        if self._finger:
            for kind, (x, y) in (("touchStart", start), ("touchMove", end), ("touchMove", (end[0] + 1, end[1]))):
                self._finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
        else:
            self.page.mouse.move(*start)
            self.page.mouse.down()
            self.page.mouse.move(*end, steps=4)
        self.page.wait_for_selector(".carrying .ghost")
        self.answered()

    def drop(self):
        if self._finger:
            self._finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        else:
            self.page.mouse.up()
        self.page.wait_for_selector(".board:not(.carrying)")
        self.answered()

    def drag(self, visit, carer, minutes=0):
        self.carry(*self.way(visit, carer, minutes))
        self.drop()


def middle(element):
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
