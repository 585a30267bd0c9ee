"""What the library raises."""


class TournamentError(Exception):
    """The tournament command is missing, refused its input or failed."""


class InputError(TournamentError, TypeError, ValueError):
    """A graph or an argument is bad. A caller may catch it as any of its three bases."""
