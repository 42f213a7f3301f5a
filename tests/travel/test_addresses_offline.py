import pytest

from hhc_core.model.errors import PlannerError
from hhc_core.travel.addresses import lookup, offline
from hhc_core.travel.addresses.gazetteer import Gazetteer, Spot, streets_around
from hhc_core.travel.addresses.offline import OfflineFinder
from hhc_core.travel.prepare import prepare
from tests.tiny import edit
from tests.travel.town import addressed, spot


@pytest.fixture(scope="module")
def find(town):
    finder = OfflineFinder(town)
    return lambda address: finder.find(address, lambda _: None)


@pytest.mark.parametrize(
    ("address", "place"),
    [
        ("Rua da Conceição 12", (0.8, 0.01)),
        ("r. conceicao, nº 12, 3º Esq., 1495-001 VILA ALTA", (0.8, 0.01)),
        ("12, Rua da Conceição (key under the mat, 2 dogs)", (0.8, 0.01)),
        ("12 R. da Conceição", (0.8, 0.01)),
        ("Rua da Conceição 12-A", (0.85, 0.01)),
        ("Rua da Conceição n.º 2 Vila Alta", (0.2, 0.01)),
        ("Av. Dr. Jose Avila 40", (0.6, 0.97)),
        ("9 avenida dr josé ávila", (0.3, 0.99)),
        ("Hauptstr. 7", (0.99, 0.3)),
        ("Haupt-Strasse 5", (0.99, 0.3)),
        ("Flat 12, 3 High St, Vila Alta", (0.01, 0.6)),
        ("Rose Cottage\n3 High Street\nVila Baixa", (0.01, 20.6)),
    ],
)
def test_a_house_is_found_however_it_is_written(find, address, place):
    match = find(address)
    assert match.doubt == ""
    assert match.point == pytest.approx(spot(*place), abs=1e-5)


@pytest.mark.parametrize(
    ("address", "doubt", "place"),
    [
        ("Rua da Conceição", "Only the street", (0.5, 0)),
        ("Rua da Conceição 4", "Only the street", (0.2, 0.01)),
        ("Rua da Conseição 2", "not quite the one typed", (0.2, 0.01)),
        ("2 Rua da Conseição", "not quite the one typed", (0.2, 0.01)),
        ("Rua da Conceição Velha 2", "not quite the one typed", (0.2, 0.01)),
        ("3 High Street", "Several places", (0.01, 0.6)),
        ("Rua da Conceição 2, Vila Baixa", "not in the town typed", (0.2, 0.01)),
        ("Rua da Conceição 2, Vila Baixa, Vila Altashire", "not in the town typed", (0.2, 0.01)),
        ("Rua da Conceição 12A, 1495-900 Vila Alta", "not in the town typed", (0.85, 0.01)),
        ("Rua da Conceição 2, Porto", "not in the town typed", (0.2, 0.01)),
    ],
)
def test_a_guess_is_called_a_guess(find, address, doubt, place):
    match = find(address)
    assert doubt in match.doubt
    assert match.point == pytest.approx(spot(*place), abs=1e-5)


@pytest.mark.parametrize("address", ["Rua do Ouro 2", "Vila Alta", "12", "?!", "{{ 7*7 }}", "٣ ²"])
def test_what_is_not_there_is_not_found(find, address):
    assert find(address).point is None


def test_doubtful_and_failed_are_listed_and_her_coordinates_kept(town):
    caseload = edit(addressed("Hauptstr. 5", "Hauptstr. 99", "Nowhere 1", "Hauptstr. 99", ""), "p3", lat=38.7, lon=-9.2)
    located, notices = prepare(caseload, addresses=town)
    assert [one.point for one in located.patients] == [spot(0.99, 0.3), spot(1, 0.5), None, (38.7, -9.2), None]
    assert [notice.message for notice in notices] == [
        "Ana Reis: The address was not found.",
        "Ana Reis: There is no address.",
        "Ana Reis: Only the street was found, not the house number. Placed at Hauptstraße.",
    ]


def test_her_click_holds_for_next_weeks_sheet(town):
    caseload, _ = prepare(addressed("Hauptstr. 99"), addresses=town)
    lookup.settle(caseload.patients[0], spot(1, 0.9))
    next_week, notices = prepare(addressed("HAUPTSTR.  99"), addresses=town)
    assert (next_week.patients[0].point, notices) == (spot(1, 0.9), ())


def test_the_town_that_she_adds_settles_a_namesake(town):
    found = dict(lookup.look_up(list(addressed("3 High Street").patients), OfflineFinder(town), town="Vila Baixa"))
    assert (found["p0"].point, found["p0"].doubt) == (spot(0.01, 20.6), "")


def test_a_damaged_extract_is_explained(town, tmp_path):
    damaged = tmp_path / "cut.osm.pbf"
    damaged.write_bytes(town.read_bytes()[:200])
    with pytest.raises(PlannerError, match="damaged or incomplete"):
        prepare(addressed("Hauptstr. 5"), addresses=damaged)


def test_the_backdrop_has_the_nearest_street_first(town):
    streets = streets_around(town, spot(6, 0))
    assert (len(streets), streets[0].name, len(streets[0].points)) == (6, "Caminho da Ilha", 3)


@pytest.mark.parametrize(("address", "doubt"), [("Broadway", "Only the street"), ("5 Broadway, Farfield", "")])
def test_a_street_of_one_word_far_from_the_middle_of_its_town(town, monkeypatch, address, doubt):
    house = Spot((50.05, 0), "Broadway", "5", "Farfield")
    gazetteer = Gazetteer({("broadway",): [house]}, {("farfield",): [(50, 0)]})
    monkeypatch.setattr(offline, "read_gazetteer", lambda *_: gazetteer)
    match = OfflineFinder(town).find(address, print)
    assert (match.point, match.doubt[:15]) == (house.point, doubt)
