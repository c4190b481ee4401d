// WordPress hands its database to plugins in a global variable, which no stub can declare.
#include "index/models/lookups.h"
#include "index/models/models.h"

Type model_global(Resolver *resolver, Str name)
{
    if (!str_is(name, "wpdb")) return (Type){0};
    const Class *database = find_class(resolver, STR("wpdb"), NULL);
    return database ? type_of_class(resolver->arena, database->name) : (Type){0};
}
