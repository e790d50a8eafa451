"""Problems and results to and from files, in whichever format a domain offers."""
