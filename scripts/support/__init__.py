"""What the scripts share. Needs only Python 3.9's standard library, since it installs the rest."""
