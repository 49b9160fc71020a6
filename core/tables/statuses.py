"""What a status says of an order or a step, in six languages and in SAP's codes."""

import re
from functools import lru_cache
from typing import Literal

from . import dates
from .words import YES, any_of, folded

Status = Literal["cancelled", "finished", "billed", "held", "begun", "open", "unknown"]

_BY_WORDS: dict[Status, str] = {
    "cancelled": r"""cancell?ed\b.*, cancel, void(ed)?, deleted, rejected, withdrawn, lost,
    obsolete, storniert, storno, abgebrochen, geloe?scht, annulee?, supprimee?, cancelad[oa],
    anulad[oa], annullat[oa], cancellat[oa], geannuleerd, vervallen""",
    "finished": r"""closed\b.*, done, finished, completed?, delivered, shipped, dispatched,
        despatched, fulfilled, archived, to close, ended, reported as finished,
        technically completed?, (technisch )?abgeschlossen, erledigt, fertig(gemeldet)?, beendet,
        geschlossen, (aus)?geliefert, versendet, faite?, terminee?, cloturee?, a cloturer, clos,
        fermee?, livree?, soldee?, expediee?, hech[oa], terminad[oa], finalizad[oa], completad[oa],
        cerrad[oa], por cerrar, entregad[oa], enviad[oa], fatt[oa], completat[oa], terminat[oa],
        finit[oa], chius[oa], da chiudere, evas[oa], consegnat[oa], spedit[oa], gereed(gemeld)?,
        klaar, voltooid, afgerond, (af)?gesloten, (af)?geleverd, verzonden""",
    "billed": """to bill, to invoice, invoiced, billed, fakturiert, abgerechnet, a facturer,
        facturee?, facturad[oa], fatturat[oa], gefactureerd""",
    "held": r"""((?!not? |off )\w+ )?(on ?)?hold\b.*, held, stopped, suspended, blocked, frozen,
    quot(e|ation).*, gesperrt, gestoppt, angehalten, zurue?ckgestellt, angebot, bloquee?,
    suspendue?, arretee?, devis, bloquead[oa], detenid[oa], suspendid[oa], retenid[oa], presupuesto,
    bloccat[oa], sospes[oa], fermat[oa], preventivo, geblokkeerd, gestopt, opgeschort, offerte""",
    "begun": r"""begun, started, (in |work in )?(progress|process), running, wip, in arbeit,
        in bearbeitung, begonnen, gestartet, en cours, en (proceso|progreso|curso), in corso,
        in lavorazione, in (behandeling|bewerking|uitvoering), gestart, bezig""",
    "open": r"""(not|nicht|non?|niet|pas|partly|deels)\b.*, (teil|parti|parcial|parzial).*,
    open(ed)?, released, active, confirmed, (firm )?planned, firm, draft, new, ready, scheduled,
    approved, created, submitted, pending\b.*, waiting\b.*, queued, to do, to deliver\b.*,
    sales order, in production, late, overdue, back ?order(ed)?, offen, freigegeben, (ein)?geplant,
    bestae?tigt, entwurf, neu, bereit, aktiv, eroe?ffnet, ouverte?, confirmee?, planifiee?, lancee?,
    brouillon, prete?, a faire, bon de commande, abiert[oa], confirmad[oa], planificad[oa],
    liberad[oa], lanzad[oa], pendiente, borrador, apert[oa], confermat[oa], pianificat[oa],
    rilasciat[oa], bozza, pront[oa], bevestigd, gepland, vrijgegeven, concept, nieuw""",
}
_BY_CODES: dict[Status, str] = {
    "cancelled": "DLFL, DLT, LÖVM, LOEVM, LÖKZ",
    "finished": "TECO, CLSD, DLV, TABG, ABGS, GLFT",
    "held": "LKD, SPER",
    "begun": "PCNF, TRÜC",
    "open": "REL, CRTD, PREL, PDLV, CNF, FREI, EROF, TFRE, TGLI, RÜCK",
}
_WORDS = {
    kind: re.compile(rf"(\d+ )?((fully|vollstandig|komplett|entierement) )?{any_of(words)}")
    for kind, words in _BY_WORDS.items()
}
_CODES = {kind: re.compile(rf"\b{any_of(codes)}\b") for kind, codes in _BY_CODES.items()}
_SHARE_DONE = re.compile(r"^(\d{1,3})(?:[.,]\d+)? ?%")
OVER = "cancelled", "finished", "billed"


@lru_cache(maxsize=1024)
def status_in(text: str) -> Status:
    for kind, codes in _CODES.items():
        if codes.search(text):
            return kind
    words = folded(text)
    if share := _SHARE_DONE.search(text[:100]):
        return "finished" if int(share[1]) >= 100 else "begun" if int(share[1]) else "open"
    # Without its accent, the French for closed is that for firm.
    if text.casefold() == "ferme":
        return "unknown"
    return next((kind for kind, known in _WORDS.items() if known.fullmatch(words)), "unknown")


def is_ticked(text: str) -> bool:
    """In a column such as Closed, a date is a tick too."""
    dated = dates.readings(text) and not dates.is_placeholder(text)
    return bool(text.casefold() in YES or dated or status_in(text) in OVER)
