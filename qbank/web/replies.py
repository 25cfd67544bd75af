"""The latest replies to a script's changes, so that a request which is sent again acts once."""

from collections import OrderedDict
from collections.abc import Callable
from threading import Lock
from typing import Any

_KEPT = 200


class Replies:
    def __init__(self) -> None:
        self._replies: OrderedDict[str, dict[str, Any]] = OrderedDict()
        self._lock = Lock()

    def once(self, request_id: str, work: Callable[[], dict[str, Any]]) -> dict[str, Any]:
        """The result of ``work``, which is not done again for an id that it has succeeded for."""
        if not request_id:
            return work()
        with self._lock:  # The first request may still be running when the second comes.
            if request_id not in self._replies:
                self._replies[request_id] = work()
                if len(self._replies) > _KEPT:
                    self._replies.popitem(last=False)
            return self._replies[request_id]
