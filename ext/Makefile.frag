# PHP's own rules would put an object beside each source, outside this folder.
core.o: $(QMARK_CORE)
	$(CC) $(CPPFLAGS) $(CFLAGS_CLEAN) $(QMARK_FLAGS) -fPIC -nostdlib -r -o $@ $(QMARK_CORE)
