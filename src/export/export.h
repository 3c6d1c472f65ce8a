/* The three jobs that end in a file. The window and the command line both call these, and so write
 * the same bytes. The path's extension chooses the format. A failure leaves an existing file whole,
 * and none of them overwrites a file that the scene came from. */
#pragma once

#include "model/scene.h"
#include "model/settings/settings.h"

bool burin_export_picture(const BurinScene *scene, const BurinSettings *settings, const char *path,
                          BurinJob *job, GError **error);
bool burin_export_drawing(const BurinScene *scene, const BurinSettings *settings, const char *path,
                          BurinJob *job, GError **error);
bool burin_export_mesh(const BurinScene *scene, const BurinSettings *settings, const char *path,
                       BurinJob *job, GError **error);
