"""All that we tell the user. The modules here need no heavy library, so any layer can use them."""
