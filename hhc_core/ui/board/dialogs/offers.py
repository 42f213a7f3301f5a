"""The best offers for a new visit, side by side, of which she picks one."""

from functools import partial

import streamlit as st

from hhc_core.model.clock import format_time
from hhc_core.model.settings import OBJECTIVES
from hhc_core.model.words import carers, listing, visit_name
from hhc_core.rota import changes
from hhc_core.rota.in_use import Draft, Week
from hhc_core.rota.offers import Booking, Offer, best_offers, with_booking
from hhc_core.rota.reach import Reach
from hhc_core.ui.board.desk import Change, Desk
from hhc_core.ui.caseload.booking import booking_form
from hhc_core.ui.shared.fields import ask_reach
from hhc_core.views.escaping import markdown_text
from hhc_core.views.wording import travel_change

WANTED = 4


def offers_form(desk: Desk, week: Week) -> Change | None:
    """The change, on the run in which she picks an offer."""
    key = f"offers.{week.key}.{desk.day}"
    booking = booking_form(week.rota.caseload, (desk.day,), key)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        reach = ask_reach(week.rota, desk.day, (Reach.WEEK, Reach.ONWARD))
        is_asked = st.button("Find the best offers", type="primary", disabled=booking is None)
    if booking and is_asked:
        with st.spinner("Looking for room…"):
            st.session_state["offers.found"] = key, booking, best_offers(week, booking, WANTED)
    found_for, asked, offers = st.session_state.get("offers.found", ("", None, ()))
    if booking and (found_for, asked) == (key, booking) and (offer := _pick(week, offers)):
        return partial(_book, booking=booking, offer=offer, reach=reach, made_for=week.key)
    return None


def _book(week: Week, booking: Booking, offer: Offer, reach: Reach, made_for: str) -> Draft:
    """If another tab has changed the plan since, the offer's times no longer hold, and the visit is fitted in anew."""
    ahead = [day for day in week.caseload.days_of(booking.visit) if not week.is_over(day)]
    standing = with_booking(week.rota.caseload, booking)
    first = offer.slots[0].day if not booking.visit.times_per_week else ahead[0]
    return changes.add_visits(week, standing, first, reach, offer.proposal if week.key == made_for else None)


def _pick(week: Week, offers: tuple[Offer, ...]) -> Offer | None:
    if not offers:
        st.warning(
            "No room was found without leaving someone else out. Try a wider window, more days to choose from, "
            "or a shorter visit, and check that someone on duty has the skills."
        )
        return None
    aim = OBJECTIVES[week.caseload.settings.objective][0]
    st.caption(f"Best first: by fewest changes for others, and then by “{aim}”.")
    picked = None
    with st.container(horizontal=True, key="offers"):
        for number, offer in enumerate(offers, 1):
            with st.container(border=True, width=244, height="stretch", gap="xsmall"):
                st.markdown(_who_and_when(offer))
                st.caption(_price(offer), width="stretch")
                st.space("stretch")
                picked = offer if st.button(f"Look at offer {number}") else picked
    return picked


def _who_and_when(offer: Offer) -> str:
    times: dict[tuple[str, ...], dict[float, list[str]]] = {}
    for slot in offer.slots:
        times.setdefault(slot.staff, {}).setdefault(slot.start or 0, []).append(slot.day)
    lines = []
    for staff, days_at in times.items():
        lines.append(f"**{markdown_text(carers(offer.proposal.caseload, staff))}**")
        lines += [f"{', '.join(days)} at {format_time(round(start))}".strip() for start, days in days_at.items()]
    return "  \n".join(lines)


def _price(offer: Offer) -> str:
    caseload, added = offer.proposal.caseload, travel_change(offer.added_travel)
    names = dict.fromkeys(visit_name(caseload, visit) for _, visit in offer.shifted)
    return markdown_text(f"{added} " + (f"Shifts {listing(names, most=4)}." if names else "No other visit shifts."))
