"""Which faces touch, stick and slip."""
