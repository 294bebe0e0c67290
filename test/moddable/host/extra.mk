# Read after the SDK's makefile for x-cli-lin. It strips built-ins as the ESP32's does, and runs one job at a time.
CREATION += $(STRIPS)
C_FLAGS += -O0 -ffunction-sections -fdata-sections -DmxBoundsCheck=1
LINK_FLAGS += -Wl,--gc-sections -Wl,-Map=$(BIN_DIR)/$(NAME).map

.NOTPARALLEL:
