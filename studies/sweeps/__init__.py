"""Many joints at once: tables and study files in, a resumable results table out."""
