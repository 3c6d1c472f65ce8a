/* Which components lie against which, and along what line each such pair would part. */
#pragma once

#include "assembly/components.h"

typedef enum {
    BURIN_CONTACT_NEAR, /* their boxes meet, which gives no direction */
    BURIN_CONTACT_FLAT,
    BURIN_CONTACT_FIT, /* one goes into the other */
} BurinContactKind;

/* As one of the two has it. */
typedef struct {
    BurinPair pair; /* that one, and then the other */
    BurinContactKind kind;
    BurinVec3 direction; /* away from a flat face; either way along a fit */
    BurinVec3 point;
    double area;
} BurinContact;

typedef struct {
    BURIN_ARRAY(BurinContact) all; /* component by component */
    BurinRange *of_component;
} BurinContacts;

/* Unfinished if the job is cancelled. */
void burin_contacts_find(BurinContacts *contacts, const BurinComponents *components, BurinJob *job);
void burin_contacts_clear(BurinContacts *contacts);

#define burin_each_contact(contact, contacts, component)                                           \
    for (const BurinContact *                                                                      \
             contact = (contacts)->all.items + (contacts)->of_component[component].first,          \
            *end_of_##contact = contact + (contacts)->of_component[component].n;                   \
         contact < end_of_##contact; contact++)
