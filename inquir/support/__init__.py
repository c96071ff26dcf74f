"""Small services that every part may use, and that know nothing of quantum programs."""
