"""``python -m qbank``, for when the ``qbank`` command is not on the PATH."""

from qbank.cli import main

if __name__ == "__main__":
    main()
