"""Run the command line as `python -m rket`."""

from rket.cli.main import main

if __name__ == "__main__":
    main()
