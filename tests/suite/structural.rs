//! OWL/XML and functional syntax as other tools write them.
