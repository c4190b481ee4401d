// Preloaded, it runs a program's main() on a thread with a stack of 256 KB, as a threaded web server runs PHP.
#include <dlfcn.h>
#include <pthread.h>
#include <stdlib.h>

typedef int (*Main)(int count, char **words, char **environment);
typedef int (*StartMain)(Main, int, char **, void *, void *, void *, void *);

static Main program_main;
static int word_count;
static char **program_words, **program_environment;

static void *run_program(void *unused)
{
    (void)unused;
    exit(program_main(word_count, program_words, program_environment));
}

static int main_on_thread(int count, char **words, char **environment)
{
    word_count = count;
    program_words = words;
    program_environment = environment;
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, (size_t)256 * 1024);
    if (pthread_create(&thread, &attributes, run_program, NULL) == 0) pthread_join(thread, NULL);
    return EXIT_FAILURE;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the name is glibc's.
int __libc_start_main(Main main, int count, char **words, void *init, void *fini, void *loader_fini, void *stack_end);

int __libc_start_main(Main main, int count, char **words, void *init, void *fini, void *loader_fini, void *stack_end)
{
    program_main = main;
    StartMain start = dlsym(RTLD_NEXT, "__libc_start_main");
    return start(main_on_thread, count, words, init, fini, loader_fini, stack_end);
}
// NOLINTEND(bugprone-reserved-identifier)
