"""What a call may raise."""


class InputError(ValueError):
    """The data, the model or an option cannot be used. The message gives the cure."""


class FitError(RuntimeError):
    """There is no trustworthy fit."""


class EngineError(RuntimeError):
    """Java could not be started, or has ended. The next call starts it again."""


class BootfitWarning(UserWarning):
    """Something that the command line would warn of."""
