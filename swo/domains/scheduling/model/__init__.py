"""Problems and schedules as users state them, and the one Instance that every problem becomes."""
