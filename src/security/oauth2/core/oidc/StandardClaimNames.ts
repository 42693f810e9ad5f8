/** The names of the claims that describe a user. */
export abstract class StandardClaimNames {
  static readonly SUB = 'sub';
  static readonly NAME = 'name';
  static readonly GIVEN_NAME = 'given_name';
  static readonly FAMILY_NAME = 'family_name';
  static readonly MIDDLE_NAME = 'middle_name';
  static readonly NICKNAME = 'nickname';
  static readonly PREFERRED_USERNAME = 'preferred_username';
  static readonly PROFILE = 'profile';
  static readonly PICTURE = 'picture';
  static readonly WEBSITE = 'website';
  static readonly EMAIL = 'email';
  static readonly EMAIL_VERIFIED = 'email_verified';
  static readonly GENDER = 'gender';
  static readonly BIRTHDATE = 'birthdate';
  static readonly ZONEINFO = 'zoneinfo';
  static readonly LOCALE = 'locale';
  static readonly PHONE_NUMBER = 'phone_number';
  static readonly PHONE_NUMBER_VERIFIED = 'phone_number_verified';
  static readonly ADDRESS = 'address';
  static readonly UPDATED_AT = 'updated_at';
}
