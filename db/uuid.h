#pragma once

#include "db/core/uuid.h"
