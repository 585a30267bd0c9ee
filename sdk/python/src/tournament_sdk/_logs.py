"""Sends the logging module's records to the host, as hclog's JSON lines."""

import json
import logging
import os

_LEVELS = {
    "error": logging.ERROR,
    "warn": logging.WARNING,
    "info": logging.INFO,
    "debug": logging.DEBUG,
    "trace": 1,
}
_STANDARD_KEYS = {*vars(logging.makeLogRecord({})), "message", "asctime"}


class _Formatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        entry = {key: str(x) for key, x in vars(record).items() if key not in _STANDARD_KEYS}
        entry["@level"] = next(name for name, least in _LEVELS.items() if record.levelno >= least)
        entry["@message"] = super().format(record)
        return json.dumps(entry)


def log_to_host() -> None:
    """Have every logger write to standard error, at the level that the host asks for."""
    handler = logging.StreamHandler()
    handler.setFormatter(_Formatter())
    root = logging.getLogger()
    root.addHandler(handler)
    level = os.environ.get("TOURNAMENT_LOG_LEVEL", "info")
    root.setLevel(logging.CRITICAL + 1 if level == "off" else _LEVELS.get(level, logging.INFO))
