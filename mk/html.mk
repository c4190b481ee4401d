# The markup, style and script of `--format html` are compiled in, each as a list of bytes.

PAGE_SOURCE := src/report/html
PAGE_BUILT := $(BUILD)/obj/generated
PAGE_PARTS := $(PAGE_BUILT)/page_markup.inc $(PAGE_BUILT)/page_style.inc $(PAGE_BUILT)/page_script.inc
QMARK_CPPFLAGS += -I$(PAGE_BUILT)

$(PAGE_BUILT)/page_markup.inc: $(PAGE_SOURCE)/page.html
$(PAGE_BUILT)/page_style.inc: $(PAGE_SOURCE)/page.css
$(PAGE_BUILT)/page_script.inc: $(patsubst %,$(PAGE_SOURCE)/%.js,common way detail list page)
$(PAGE_PARTS):
	@mkdir -p $(@D)
	@od -An -v -tu1 $^ | sed 's/[0-9][0-9]*/&,/g' > $@

$(call objects_of,$(PAGE_SOURCE)/html.c) lint-sources: $(PAGE_PARTS)
