# A copy of the command whose system calls fail on request: see tests/faults/faults.c.

FAULTY_CALLS := write malloc calloc realloc mmap pthread_create clock_gettime fchown inotify_add_watch

test-programs: $(BUILD)/tests/qmark_with_faults

$(BUILD)/tests/qmark_with_faults: $(BUILD)/obj/tests/faults/faults.o $(MAIN_OBJECT) $(CORE_OBJECTS)
	@mkdir -p $(@D)
	@$(CC) $(QMARK_CFLAGS) $(LDFLAGS) $(FAULTY_CALLS:%=-Wl,--wrap=%) -o $@ $^ $(QMARK_LIBS)
