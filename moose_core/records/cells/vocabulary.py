"""The words of headings in Norwegian, Swedish and English, and what each one says."""

import re
import unicodedata
from functools import lru_cache
from itertools import groupby
from operator import itemgetter

Tags = frozenset[str]

# Spelled as `fold` leaves them. Compounds of two listed words (oksekalv) need no entry, and a
# word that says two things is listed under both.
_WORDS = {
    "year": "ar aar year years yr season seasons sesong sasong arstall artal intervall interval",
    "date": "date dato datum period periode tid datetime tidspunkt tidpunkt",
    "month": "month mnd maned manad",
    "week": "week uke veke vecka",
    "code": "nr no nummer number kode kod code id",
    "name": "name navn namn",
    "county": "fylke lan county",
    "municipality": "kommune kommun municipality region kommuner kommunar municipalities regioner",
    "district": "area omrade omr district distrikt vald afo aso ajo skotselomrade "
    "forvaltningsomrade bestandsplanomrade jaktomrade registrering areas omrader omraden "
    "licensomrade sone zone wmu gmu wmd wmz",
    "ground": "jaktfelt jaktlag lag team teams",
    "species": "art arter species viltart viltslag dyreart djurslag djurart",
    "age": "alder age ages",
    "sex": "kjonn kon sex sexes gender",
    "dimension": "kategori category class klasse klass stage statistikkvariabel contents type typ "
    "gruppe grupp group",
    "moose": "elg elger elgar alg algar aelg moose elk alces",
    "other_species": "hjort hjorter hjortar kronhjort kronvilt dovhjort dovvilt dahjort radyr "
    "raadyr radjur rein villrein reinsdyr deer roe reindeer caribou wapiti "
    "villsvin vildsvin boar",
    "other_class": "bukk bukker bock spissbukk kolle koller hind hinds hindar stag stags buck "
    "bucks doe fawn fawns kje killing rageit rabukk raget rabock simle simler",
    "shot": "shot harvest harvested killed kill kills culled cull felled bag felt felte felling "
    "fellinger skutt skutte skote skotne avskyting avskytning uttak fallda falld fallt skjutna "
    "skjuten skjutet avskjutning taken",
    "seen": "seen sighted sightings observed observation observations obs sett sette observert "
    "observerte observasjon observasjoner sedda sedd observerade observationer",
    "other_topic": "target targets planned mal planlagt price pris",
    "licence": "quota quotas kvote kvoter kvot tildelt tildelte tildeling tillatelse tillatelser "
    "loyve loyver tilldelning tilldelade tilldelat tilldelad licence licences license licenses "
    "licens licenser lisens lisenser permits allocated",
    "found_dead": "fallvilt",
    "collision": "pakjort pakjorte pakjorsel pakjorsler pakoyrd pakoyrde pakoyrsler pakord pakorda "
    "pakorning pakorningar trafikk trafikken trafik trafiken olycka olyckor ulykke ulykker traffic "
    "collision collisions kollisjon kollisjoner kollision kollisioner accident accidents hit "
    "struck roadkill roadkills",
    "road": "road roads car cars vehicle vehicles motor truck bil biler personbil lastebil lastbil "
    "kjoretoy motorsykkel vei veg vag fordon",
    "rail": "rail railway railways train trains tog jernbane tag jarnvag",
    "dead": "dead died death deaths dod dode dodt doda dott dodad dodade dodat drept drepte "
    "drepne omkommet omkomne avlivet avliva avlivat avlivad avlivade euthanised euthanized "
    "dispatched fatal roadkill roadkills",
    "cause": "cause arsak orsak",
    "outcome": "outcome fate utfall",
    "weight": "vekt vekter vikt vikter weight weights kg slaktevekt slaktevekter slaktvikt "
    "slaktvikter mass",
    "weighed": "weighed veid veide veiet vegne vagd vagda",
    "mean": "mean average avg snitt gjennomsnitt gjennomsnittlig gj middel medel genomsnitt "
    "genomsnittlig",
    "derived": "per pr percent prosent procent pct andel share ratio rate index indeks density "
    "tetthet tathet",
    "calf": "calf calves calfs kalv kalver kalvar kalve",
    "yearling": "yearling yearlings aring aringer aringar ettaring ettaringer ettaringar ungdyr "
    "fjoring fjoringer fjor fjoling fjolingar fjolaring fjolaringar fjol ungdjur ung",
    "young": "young juvenile juveniles",
    "adult": "adult adults older mature eldre voksen voksne vaksne vuxen vuxna aldre",
    "male": "male males bull bulls okse okser oksar hann hanner hanndyr tjur tjurar handjur han "
    "hane hanar",
    "female": "female females cow cows ku kyr kuer kyer hunn hunner hunndyr hodyr ko kor hondjur "
    "hon hona honor kvig hun ho",
    "heifer": "kvige kviger kviga kvigor heifer heifers",
    "alone": "alone lone single solitary alene aleine enslig enslige ensam ensamt ensamma",
    "no_calf": "nocalf",
    "one_calf": "onecalf",
    "two_calves": "twocalves",
    "unknown": "unknown unidentified unclassified ukjent ukjente ukjend ubestemt okand okanda "
    "okant oidentifierad oidentifierade obestamd",
    "total": "total totals totalt totale totala sum summa subtotal all alle alla alt ialt samlet "
    "tilsammen sammanlagt",
    "effort": "effort innsats insats anstrangning",
    "days": "day days dag dager dagar dagsverk dagsverke",
    "hours": "hour hours hrs timer timar timmar tim timme jegertime",
    "unit": "unit enhet",
    "survey": "survey census aerial winter telling taksering vinter inventering rakning",
    "size": "size areal storrelse storlek yta",
    "km2": "km2 kvkm sqkm",
    "ha": "ha hektar hectare hectares",
    "flags": "flags incomplete ufullstendig ufullstendige ofullstandig ofullstandiga",
    "finished": "finished avsluttet avslutad",
    "count": "antall antal count counted num n stk st value verdi estimate estimat skattning "
    "tally quantity qty",
    "hunters": "hunter hunters jeger jegere jagare jagar man mann person jegertime jegarar "
    "deltakere deltagare",
    "herd": "bestand population herd herds stam fly flyg helikopter",
    "split": "weapon weapons vapen vapentype vapentyp vapenslag method methods metode metod "
    "jaktform jaktformer jaktsatt residency residence bosted bostad",
    # One share of a harvest. The words say nothing of what is counted, so `tags_of` drops them.
    "share": "resident residents nonresident nonresidents rifle rifles gun firearm firearms "
    "shotgun muzzleloader archery bow crossbow draw leh outfitted outfitter guided tourist "
    "innenbygds utenbygds innanbygds utanbygds tilreisende bue hagle gevar kulgevar bage pilbage "
    "ortsbor utsocknes alien aliens youth",
    "filler": "of and or in the by og och eller i av til dyr djur animals jakt hunt hunting "
    "registrerad registrert tellende begge both grand slakt carcass dressed issued utstedt "
    "utstedte gitt gitte vilt on for pa herav hvorav varav which",
}
_PAIRS = [(word, tag) for tag, words in _WORDS.items() for word in words.split()]
_TAGS = {
    word: tuple(tag for _, tag in same) for word, same in groupby(sorted(_PAIRS), itemgetter(0))
}
# "Jaktområdets namn", "Kommunens navn"
_DEFINITE = re.compile(
    r"(\w*(?:omrade|kommune?|vald|lag|jaktfelt|telling|inventering|sesong|sasong))(?:e?[tn]s?)"
)

_YEARS_OLD = r" ?-?(?:ar(?:ing(?:er|ar)?|ig[ae]?|s)?|aar|years?(?:[ -]olds?)?|yrs?)\b"
_CALVES = r" ?(?:kalv(?:er|ar)?|calf|calves)\b"
_WITH = r"(?:\b(?:med|with|m|w)[ /.]*|\+ ?)"
_PHRASES = [
    (re.compile(pattern), f" {word} ")
    for pattern, word in (
        (r"%|\b1 ?000 ?ha\b|/ ?(?:km|ha\b|ku\b|ko\b|cow|okse|tjur|bull)", "per"),
        (r"\bnon[- ]?res(?:idents?)?\b", "nonresident"),
        (r"\b(?:hunt(?:ing)?|jakt|tag|season) ?(?:type?|code|choice)\b", "method"),
        (r"±|\+ ?/ ?-", "margin"),
        (r"/ ?(?=jeger|hunter|mantim|(?:dag|day|timme|hour)\b)", "per"),
        (rf"\b(?:uten|utan|without(?: a)?|with no|no|u|w/o)[ /.]*{_CALVES}", "nocalf"),
        (rf"(?:{_WITH}|\b)(?:1|en|ein|ett|one){_CALVES}", "onecalf"),
        (rf"(?:{_WITH}|\b)(?:2|to|tva|two){_CALVES}|{_WITH}(?:twins|tvilling\w*)", "twocalves"),
        (rf"{_WITH}(?:a |single )?(?:enkel-?)?{_CALVES}", "onecalf"),
        (rf"\b2(?: 1/2|[.,]5)(?:{_YEARS_OLD})?", "adult"),
        (rf"\b1(?: 1/2|[.,]5)(?:{_YEARS_OLD})?|\b1{_YEARS_OLD}", "yearling"),
        (rf"\b(?:1/2|0[.,]5){_YEARS_OLD}|\barskalv\w*", "calf"),
        (rf"\b2(?:{_YEARS_OLD}| ?\+(?:{_YEARS_OLD})?)", "adult"),
        (r"\b(?:no\.?|number) of\b|^(?:no|number)\b(?=\W+\w)", "count"),
        (r"\b(?:red|fallow|mule|white-? ?tail(?:ed)?) deer\b", "deer"),
        (r"\b(?:rocky mountain|roosevelt|tule|american) elk\b|\belk \(wapiti\)", "wapiti"),
        (r"\b(?:wildlife |game )?(?:management|mgmt|hunt(?:ing)?) (?:unit|district)\b", "area"),
        (r"\balle aldre\b", "total"),
    )
]


def fold(text: str) -> str:
    """Lower case without accents, so that År, ÅR and Ar are one word."""
    text = (
        text.replace("½", " 1/2 ").replace("⁄", "/").casefold().replace("ø", "o").replace("æ", "ae")
    )
    letters = unicodedata.normalize("NFKD", text.replace("_", " "))
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())


def tags_of(text: str) -> Tags:
    """What the words say. A word that is not in the vocabulary gives the tag `foreign`."""
    return _tags_of(text[:300])


@lru_cache(maxsize=2048)
def _tags_of(text: str) -> Tags:
    tags = {tag for word in words_of(text) for tag in word_tags(word)}
    if "heifer" in tags:
        tags |= {"female"} if "calf" in tags else {"female", "yearling"}
    if "young" in tags and tags & {"calf", "yearling"}:
        tags.remove("young")
    return frozenset(tags - {"filler", "heifer", "share"})


def share_words(text: str) -> Tags:
    """The words, such as "resident" and "archery", that name one share of a harvest."""
    return frozenset(p for word in words_of(text) for p in word_parts(word) if "share" in _TAGS[p])


def words_of(text: str) -> list[str]:
    """The folded words, with camelCase parted and phrases such as "1 ½ år" as one word."""
    text = fold(re.sub(r"(?<=[a-zåäöæø])(?=[A-ZÅÄÖÆØ][a-zåäöæø])", " ", text[:300]))
    for pattern, word in _PHRASES:
        text = pattern.sub(word, text)
    return re.findall(r"[^\W_]+", text)


def word_tags(word: str) -> tuple[str, ...]:
    """What one of `words_of` says."""
    return _TAGS.get(word) or sum((_TAGS[part] for part in word_parts(word)), ()) or ("foreign",)


def word_parts(word: str) -> tuple[str, ...]:
    """The one or two listed words that a word is made of, if it is."""
    if word in _TAGS:
        return (word,)
    if definite := _DEFINITE.fullmatch(word):
        return word_parts(definite[1])
    for cut in range(2, len(word) - 1):
        first, second = word[:cut], word[cut:]
        stem = first[:-1] if first not in _TAGS and first[-1] in "se" else first
        if stem in _TAGS and second in _TAGS:
            return stem, second
    return ()


def is_known(text: str) -> bool:
    """Whether the text has words, all of them in the vocabulary."""
    tags = tags_of(text)
    return bool(tags) and "foreign" not in tags
