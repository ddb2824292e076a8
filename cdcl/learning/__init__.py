"""Learning schemes. Start reading at conflict_graph.pyx, then first_uip.pyx."""

from collections.abc import Callable

from cdcl.engine.scheme import Scheme
from cdcl.learning.all_uip import AllUip
from cdcl.learning.decision import Decision
from cdcl.learning.dip import AdaptiveDip
from cdcl.learning.dip_paper import PaperDip
from cdcl.learning.first_uip import FirstUip
from cdcl.learning.last_uip import LastUip
from cdcl.options import Value

__all__: list[str] = []

SCHEME_CLASSES: dict[str, Callable[[dict[str, Value]], Scheme]] = {
    "1uip": FirstUip,
    "last-uip": LastUip,
    "decision": Decision,
    "all-uip": AllUip,
    "dip-paper": PaperDip,
    "dip": AdaptiveDip,
}
