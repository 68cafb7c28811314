"""The one error that the command line reports without a traceback."""


class ToolError(Exception):
    """The tool cannot do its job, for a reason that the message gives."""
